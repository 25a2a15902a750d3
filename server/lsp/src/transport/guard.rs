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

#[cfg(test)]
mod tests {
    use lsp_types::{InitializeParams, InitializeResult};
    use nerode_automata::Budget;
    use serde_json::json;
    use tower_lsp_server::jsonrpc::Result;
    use tower_lsp_server::{LanguageServer, LspService};

    use super::*;
    use crate::jobs;

    struct Faulty;

    impl LanguageServer for Faulty {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
            Ok(InitializeResult::default())
        }

        async fn shutdown(&self) -> Result<()> {
            Ok(())
        }
    }

    impl Faulty {
        async fn in_handler(&self) -> Result<()> {
            panic!("a fault in a handler")
        }

        async fn on_worker(&self) -> Result<()> {
            jobs::run(Budget::default(), |_| panic!("a fault on a worker")).await
        }
    }

    #[test]
    fn a_request_that_panics_is_answered_and_so_is_the_next() {
        let (service, _socket) = LspService::build(|_| Faulty)
            .custom_method("handler", Faulty::in_handler)
            .custom_method("worker", Faulty::on_worker)
            .finish();
        let mut guard = Guard(service);
        let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
        let mut error = |request: Request| {
            runtime.block_on(guard.call(request)).unwrap().unwrap().error().cloned()
        };
        assert_eq!(
            error(
                Request::build("initialize").id(1).params(json!({ "capabilities": {} })).finish()
            ),
            None
        );
        assert_eq!(error(Request::build("handler").id(2).finish()), Some(Error::internal_error()));
        assert_eq!(error(Request::build("worker").id(3).finish()), Some(Error::internal_error()));
        assert_eq!(error(Request::build("shutdown").id(4).finish()), None);
    }
}
