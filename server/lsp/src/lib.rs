//! The language server as a process: its two streams, its threads, and its end.
//!
//! `frames` checks what comes in, tower-lsp-server multiplexes it, and `service` hands it to
//! `nerode_protocol`, for which `host` runs jobs on tokio.

mod frames;
mod host;
mod parent;
mod service;

use std::io::{self, BufRead, Cursor};
use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use futures_channel::mpsc::{UnboundedSender, unbounded};
use nerode_base::{Budget, Lang, STACK_BYTES};
use nerode_protocol::Server;
use nerode_workspace::Workspace;
use tokio_util::io::StreamReader;

use self::frames::{Frame, Output};
use self::host::Threads;

/// How long the requests that are still running get, once the client has finished.
const GRACE: Duration = Duration::from_millis(500);

/// Serves one client on standard input and output. The caller must then end the process.
///
/// `lang` wins over the client's locale. The limits of `budget` hold until settings change them.
pub fn run_stdio(
    workspace: Workspace,
    lang: Option<Lang>,
    budget: &Budget,
) -> io::Result<ExitCode> {
    let (runtime, (outgoing, to_client)) = (host::runtime()?, unbounded());
    let host = Threads::new(&runtime, outgoing)?;
    let temporary = host.temporary.clone();
    let (service, socket) =
        service::new(Server::new(Box::new(host), workspace, lang, budget), to_client);
    // There is no bound, so a client that writes without reading cannot lock both sides.
    let (frames, input) = unbounded();
    // With a bound, that many slow requests would keep `$/cancelRequest` from being read.
    let server = tower_lsp_server::Server::new(StreamReader::new(input), Output, socket)
        .concurrency_level(usize::MAX);

    let (served, all_answered) = mpsc::channel();
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        runtime.block_on(server.serve(service));
        _ = served.send(());
    })?;
    let (end, ended) = mpsc::channel();
    thread::Builder::new().spawn(move || end.send(forward(io::stdin().lock(), frames, &end)))?;

    let code = ended.recv().unwrap_or(ExitCode::FAILURE);
    _ = all_answered.recv_timeout(GRACE);
    temporary.remove();
    Ok(code)
}

/// Passes valid messages on, until `exit` or the end of the input. Gives the exit code.
fn forward(
    mut input: impl BufRead,
    frames: UnboundedSender<io::Result<Cursor<Vec<u8>>>>,
    end: &mpsc::Sender<ExitCode>,
) -> ExitCode {
    let mut code = ExitCode::FAILURE;
    while let Ok(Some(frame)) = frames::read(&mut input) {
        match frame {
            Frame::Invalid(response) => {
                log::warn!("an invalid message: {response}");
                _ = Output::send(&frames::encode(&response));
            }
            Frame::Valid { message, bytes } => {
                match message["method"].as_str() {
                    Some("exit") => break,
                    Some("shutdown") => code = ExitCode::SUCCESS,
                    Some("initialize") => parent::watch(&message["params"]["processId"], end),
                    _ => {}
                }
                if frames.unbounded_send(Ok(Cursor::new(bytes))).is_err() {
                    break;
                }
            }
        }
    }
    code
}
