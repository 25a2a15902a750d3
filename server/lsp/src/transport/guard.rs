//! Sees to it that every request gets its answer.

use std::panic::AssertUnwindSafe;
use std::task::{Context, Poll};

use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use tower_lsp_server::jsonrpc::{Error, Request, Response};
use tower_service::Service;

pub(super) struct Guard<S>(pub(super) S);

impl<S> Service<Request> for Guard<S>
where
    S: Service<Request, Response = Option<Response>, Future: Send + 'static>,
{
    type Response = Option<Response>;
    type Error = S::Error;
    type Future = BoxFuture<'static, Result<Option<Response>, S::Error>>;

    fn poll_ready(&mut self, context: &mut Context) -> Poll<Result<(), S::Error>> {
        self.0.poll_ready(context)
    }

    fn call(&mut self, request: Request) -> Self::Future {
        let id = request.id().cloned();
        let request = match &id {
            // Some clients send `params: {}`, which the library refuses.
            Some(id) if request.method() == "shutdown" => {
                Request::build("shutdown").id(id.clone()).finish()
            }
            _ => request,
        };
        let answer = AssertUnwindSafe(self.0.call(request)).catch_unwind();
        Box::pin(answer.map(|outcome| {
            let error = match outcome {
                // The library leaves an unknown `$/` request unanswered.
                Ok(Ok(None)) => Error::method_not_found(),
                Ok(result) => return result,
                Err(_) => Error::internal_error(),
            };
            Ok(id.map(|id| Response::from_error(id, error)))
        }))
    }
}
