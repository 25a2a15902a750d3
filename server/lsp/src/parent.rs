//! Ends the server when its editor dies and something else keeps the input open.

use std::process::ExitCode;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

const INTERVAL: Duration = Duration::from_secs(1);

pub(super) fn watch(process_id: &serde_json::Value, end: &Sender<ExitCode>) {
    let id = process_id.as_u64().and_then(|id| i32::try_from(id).ok());
    // From inside a container the editor cannot be seen at all, which is not its death.
    let Some(id) = id.filter(|&id| is_seen(id)) else { return };
    let end = end.clone();
    thread::spawn(move || {
        while is_seen(id) {
            thread::sleep(INTERVAL);
        }
        end.send(ExitCode::FAILURE)
    });
}

#[cfg(unix)]
fn is_seen(id: i32) -> bool {
    use rustix::process::{Pid, test_kill_process};
    Pid::from_raw(id).is_some_and(|id| test_kill_process(id) != Err(rustix::io::Errno::SRCH))
}

/// Here the end of the input is the only sign.
#[cfg(not(unix))]
fn is_seen(_id: i32) -> bool {
    false
}
