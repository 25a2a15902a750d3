//! The two streams as tower-lsp-server wants them.

use std::io::{self, Cursor, Write};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};

/// Checked frames. It pauses after each, so that a handler starts before the next frame is read.
pub(super) struct Input {
    frames: UnboundedReceiver<Vec<u8>>,
    current: Option<Cursor<Vec<u8>>>,
}

impl Input {
    /// There is no bound, so a client that writes without reading cannot lock both sides.
    pub(super) fn channel() -> (UnboundedSender<Vec<u8>>, Input) {
        let (sender, frames) = unbounded_channel();
        (sender, Input { frames, current: None })
    }
}

impl AsyncRead for Input {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        buffer: &mut ReadBuf,
    ) -> Poll<io::Result<()>> {
        if self.current.is_none() {
            self.current = ready!(self.frames.poll_recv(context)).map(Cursor::new);
        }
        match &mut self.current {
            None => Poll::Ready(Ok(())),
            Some(frame) if frame.position() < frame.get_ref().len() as u64 => {
                Pin::new(frame).poll_read(context, buffer)
            }
            Some(_) => {
                self.current = None;
                context.waker().wake_by_ref();
                Poll::Pending
            }
        }
    }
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
