//! The life of the process: its threads, its two streams, and its end.

mod frames;
mod guard;
mod parent;
mod pipes;

use std::io::{self, BufRead};
use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use nerode_automata::Budget;
use nerode_base::Lang;
use tokio::sync::mpsc::UnboundedSender;

use self::frames::Frame;
use self::guard::Guard;
use self::pipes::{Input, Output};
use crate::jobs::{self, STACK_BYTES};
use crate::server::Server;
use crate::settings::Settings;

/// How long the requests that are still running get, once the client has finished.
const GRACE: Duration = Duration::from_millis(500);
const MOST_WORKERS: usize = 64;

/// Serves one client on standard input and output. The caller must then end the process.
///
/// `lang` wins over the client's locale. The limits of `budget` hold until settings change them.
pub fn run_stdio(lang: Option<Lang>, budget: Budget) -> ExitCode {
    run(lang, &budget).unwrap_or_else(|error| {
        eprintln!("nerode lsp: {error}");
        ExitCode::FAILURE
    })
}

fn run(lang: Option<Lang>, budget: &Budget) -> io::Result<ExitCode> {
    let runtime = jobs::workers(MOST_WORKERS).enable_time().build()?;
    let (service, socket) = Server::service(Settings::new(budget), lang);
    let (frames, input) = Input::channel();
    // With a bound, that many slow requests would keep `$/cancelRequest` from being read.
    let server = tower_lsp_server::Server::new(input, Output, socket).concurrency_level(usize::MAX);

    let (served, all_answered) = mpsc::channel();
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        runtime.block_on(server.serve(Guard(service)));
        _ = served.send(());
    })?;
    let (end, ended) = mpsc::channel();
    thread::Builder::new().spawn(move || end.send(forward(io::stdin().lock(), frames, &end)))?;

    let code = ended.recv().unwrap_or(ExitCode::FAILURE);
    _ = all_answered.recv_timeout(GRACE);
    Ok(code)
}

/// Passes sound messages on, until `exit` or the end of the input. Gives the exit code.
fn forward(
    mut input: impl BufRead,
    frames: UnboundedSender<Vec<u8>>,
    end: &mpsc::Sender<ExitCode>,
) -> ExitCode {
    let mut code = ExitCode::FAILURE;
    while let Ok(Some(frame)) = frames::read(&mut input) {
        match frame {
            Frame::Refused(response) => _ = Output::send(&frames::encode(&response)),
            Frame::Sound { message, bytes } => {
                match message["method"].as_str() {
                    Some("exit") => break,
                    Some("shutdown") => code = ExitCode::SUCCESS,
                    Some("initialize") => parent::watch(&message["params"]["processId"], end),
                    _ => {}
                }
                if frames.send(bytes).is_err() {
                    break;
                }
            }
        }
    }
    code
}
