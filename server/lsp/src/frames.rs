//! Checks each frame, because tower-lsp-server stops reading at the first that it cannot decode.

use std::io::{self, BufRead, Read, Write};
use std::pin::Pin;
use std::task::{Context, Poll};

use serde::Deserialize;
use serde_json::Value;
use tokio::io::AsyncWrite;
use tower_lsp_server::jsonrpc::{Error, Id, Request, Response};

const LONGEST_HEADER: u64 = 1 << 16;
const LONGEST_BODY: u64 = 1 << 29;

pub(super) enum Frame {
    Valid {
        message: Value,
        /// Header included.
        bytes: Vec<u8>,
    },
    /// The error to answer with.
    Invalid(String),
}

/// `None` at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> io::Result<Option<Frame>> {
    let Some(length) = read_headers(input)? else { return Ok(None) };
    let mut body = input.take(length);
    if length > LONGEST_BODY {
        io::copy(&mut body, &mut io::sink())?;
        let message = format!("a message is limited to {LONGEST_BODY} bytes").into();
        return Ok(Some(refuse(Id::Null, Error { message, ..Error::invalid_request() })));
    }
    let mut bytes = Vec::new();
    let is_whole = body.read_to_end(&mut bytes)? as u64 == length;
    Ok(is_whole.then(|| check(bytes)))
}

pub(super) fn encode(body: &str) -> Vec<u8> {
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

/// Skips whatever comes before a `Content-Length`, such as the rest of a frame that gave a short one.
fn read_headers(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if line.trim().is_empty() && length.is_some() {
            return Ok(length);
        }
    }
}

fn check(mut body: Vec<u8>) -> Frame {
    replace_lone_surrogates(&mut body);
    let body = String::from_utf8_lossy(&body);
    let Ok(message) = serde_json::from_str::<Value>(&body) else {
        return refuse(Id::Null, Error::parse_error());
    };
    let is_valid = match message.get("method") {
        Some(_) => Request::deserialize(&message).is_ok(),
        None => message.is_object() && Response::deserialize(&message).is_ok(),
    };
    if !is_valid {
        return refuse(
            Id::deserialize(&message["id"]).unwrap_or_default(),
            Error::invalid_request(),
        );
    }
    Frame::Valid { message, bytes: encode(&body) }
}

fn refuse(id: Id, error: Error) -> Frame {
    Frame::Invalid(serde_json::json!(Response::from_error(id, error)).to_string())
}

/// U+FFFD takes one UTF-16 unit too, so the client's positions stay right.
fn replace_lone_surrogates(json: &mut [u8]) {
    let mut at = 0;
    while let Some(offset) = json.iter().skip(at).position(|&byte| byte == b'\\') {
        at += offset;
        at += match (escaped_unit(json, at), escaped_unit(json, at + 6)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 12,
            (Some(0xd800..0xe000), _) => {
                json[at..at + 6].copy_from_slice(br"\ufffd");
                6
            }
            _ => 2,
        };
    }
}

fn escaped_unit(json: &[u8], at: usize) -> Option<u16> {
    let digits = json.get(at..at + 6)?.strip_prefix(br"\u")?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

/// Standard output, written in place: tokio's own would queue behind analyses for a worker.
pub(super) struct Output;

impl Output {
    /// Takes whole frames, so that those of two threads do not mix.
    pub(super) fn send(frames: &[u8]) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        stdout.write_all(frames)?;
        stdout.flush()
    }
}

impl AsyncWrite for Output {
    fn poll_write(self: Pin<&mut Self>, _: &mut Context, frames: &[u8]) -> Poll<io::Result<usize>> {
        Poll::Ready(Output::send(frames).map(|()| frames.len()))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}

#[test]
fn only_lone_surrogates_are_replaced() {
    let mut json = br#""\ud83d \ud83d\ude00 \ude00\ud83d \\ud83d \u00e9\"#.to_vec();
    replace_lone_surrogates(&mut json);
    assert_eq!(json, br#""\ufffd \ud83d\ude00 \ufffd\ufffd \\ud83d \u00e9\"#);
}
