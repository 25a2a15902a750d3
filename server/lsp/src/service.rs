//! The server as tower-lsp-server wants it: a service for the client's requests and notifications,
//! and a socket for ours.

use std::convert::Infallible;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use futures_channel::mpsc::UnboundedReceiver;
use futures_channel::oneshot;
use futures_util::future::{BoxFuture, ready};
use futures_util::{FutureExt, Sink, SinkExt, sink};
use nerode_protocol::{Answer, ResponseError, Server};
use serde_json::json;
use tower_lsp_server::Loopback;
use tower_lsp_server::jsonrpc::{Error, Id, Request, Response};

pub(crate) struct Service(Arc<Server>);

pub(crate) struct Socket(UnboundedReceiver<Request>, Responses);

type Responses = Pin<Box<dyn Sink<Response, Error = Infallible> + Send>>;

pub(crate) fn new(server: Arc<Server>, to_client: UnboundedReceiver<Request>) -> (Service, Socket) {
    let own = server.clone();
    let responses = sink::drain().with(move |response: Response| {
        if let (Id::Number(id), answer) = response.into_parts() {
            let convert = |Error { code, message, data }| ResponseError {
                code: code.code(),
                message: message.into(),
                data,
            };
            survive(|| own.on_response(id, answer.map_err(convert)));
        }
        ready(Ok(()))
    });
    (Service(server), Socket(to_client, Box::pin(responses)))
}

/// The panic has been printed, and its request answered with an error.
fn survive(handle: impl FnOnce()) {
    _ = catch_unwind(AssertUnwindSafe(handle));
}

impl tower_service::Service<Request> for Service {
    type Response = Option<Response>;
    type Error = Infallible;
    type Future = BoxFuture<'static, Result<Option<Response>, Infallible>>;

    fn poll_ready(&mut self, _: &mut Context) -> Poll<Result<(), Infallible>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, request: Request) -> Self::Future {
        let (method, id, params) = request.into_parts();
        let params = params.unwrap_or_default();
        let Some(id) = id else {
            survive(|| self.0.on_notification(&method, params));
            return Box::pin(ready(Ok(None)));
        };
        let (sender, answer) = oneshot::channel::<Answer>();
        survive(|| {
            self.0.on_request(
                &json!(id),
                &method,
                params,
                Box::new(|answer| _ = sender.send(answer)),
            )
        });
        let convert = |ResponseError { code, message, data }| Error {
            code: code.into(),
            message: message.into(),
            data,
        };
        Box::pin(answer.map(move |answer| {
            Ok(answer.ok().map(|answer| Response::from_parts(id, answer.map_err(convert))))
        }))
    }
}

impl Loopback for Socket {
    type RequestStream = UnboundedReceiver<Request>;
    type ResponseSink = Responses;

    fn split(self) -> (Self::RequestStream, Responses) {
        (self.0, self.1)
    }
}
