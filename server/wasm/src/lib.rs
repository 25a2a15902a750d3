//! The language server for a worker, which has one thread and no disk.
//!
//! The worker writes a JSON-RPC message where [`reserve`] says and calls [`receive`], then calls
//! [`run_job`] for as long as there are jobs and no message waits. `editors/shared/server` is that
//! worker. A panic traps, and the instance is then thrown away.

mod files;
mod host;

use std::cell::RefCell;
use std::sync::{Arc, LazyLock};

use nerode_base::Budget;
use nerode_protocol::{ResponseError, Server};
use nerode_workspace::Workspace;
use serde_json::{Value, json};

use self::files::Files;
use self::host::Worker;

thread_local! {
    static INBOX: RefCell<Vec<u8>> = RefCell::default();
}

static SERVER: LazyLock<Arc<Server>> = LazyLock::new(|| {
    host::start_logging();
    Server::new(Box::new(Worker), Workspace::new(Files), None, &Budget::interactive())
});

#[expect(unsafe_code)]
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    INBOX.set(vec![0; length]);
    INBOX.with_borrow_mut(|inbox| inbox.as_mut_ptr())
}

#[expect(unsafe_code)]
#[unsafe(no_mangle)]
pub extern "C" fn receive() {
    let mut message: Value = match serde_json::from_slice(&INBOX.take()) {
        Ok(message) => message,
        Err(error) => return log::warn!("a message is not JSON: {error}"),
    };
    let [method, id, params, result, error] = ["method", "id", "params", "result", "error"]
        .map(|key| message.get_mut(key).map(Value::take).unwrap_or_default());
    match (method.as_str(), id) {
        (Some("$/file"), _) => files::put(&params),
        (Some("$/stopped"), _) => host::set_stopped(params == true),
        (Some(method), Value::Null) => SERVER.on_notification(method, params),
        (Some(method), id) => {
            let own = id.clone();
            let reply = move |answer| {
                host::post(&match answer {
                    Ok(result) => json!({ "jsonrpc": "2.0", "id": own, "result": result }),
                    Err(ResponseError { code, message, data }) => {
                        json!({ "jsonrpc": "2.0", "id": own, "error": { "code": code, "message": message, "data": data } })
                    }
                })
            };
            SERVER.on_request(&id, method, params, Box::new(reply));
        }
        (None, id) => {
            let failure = |code| ResponseError {
                code,
                message: error["message"].as_str().unwrap_or("").into(),
                data: None,
            };
            let answer = error["code"].as_i64().map_or(Ok(result), |code| Err(failure(code)));
            id.as_i64()
                .into_iter()
                .zip([answer])
                .for_each(|(id, answer)| SERVER.on_response(id, answer));
        }
    }
}

/// Gives `false` when there was none.
#[expect(unsafe_code)]
#[unsafe(no_mangle)]
pub extern "C" fn run_job() -> bool {
    host::next_job().map(|job| job()).is_some()
}

/// The delay that was asked for under that number has passed.
#[expect(unsafe_code)]
#[unsafe(no_mangle)]
pub extern "C" fn wake(timer: u32) {
    host::take_timer(timer).into_iter().for_each(|job| job());
}
