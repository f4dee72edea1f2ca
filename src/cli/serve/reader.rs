//! Turns lines into requests, and answers at once those that are malformed or that cancel.

use std::io::BufRead;
use std::sync::mpsc::Sender;
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Map, Value};

use super::pending::Pending;
use super::rpc::{self, Code, Output, Refusal, Replies};
use super::{METHODS, Request, lines};

/// How long the server goes on after its input has closed if no request finishes. The client may well be gone.
const GRACE: Duration = Duration::from_secs(2);

struct Reader {
    /// `None` after `shutdown`.
    requests: Option<Sender<Request>>,
    pending: Pending,
}

pub(super) fn read(mut input: impl BufRead, requests: Sender<Request>, pending: Pending, output: &Sender<Output>) {
    let mut reader = Reader { requests: Some(requests), pending };
    while let Some(line) = lines::next(&mut input) {
        match line {
            Ok(Value::Array(batch)) if !batch.is_empty() => {
                let replies = Replies::new(output, true);
                let requests: Vec<_> = batch.into_iter().filter_map(|one| reader.accept(one, &replies)).collect();
                // The batch must not wait for this thread, or a `shutdown` in it could end the server first.
                drop(replies);
                reader.forward(requests);
            }
            Ok(message) => {
                let request = reader.accept(message, &Replies::new(output, false));
                reader.forward(request);
            }
            Err(reason) => Replies::new(output, false).respond(&Value::Null, Err(Refusal::new(Code::Parse, reason))),
        }
    }
    if reader.requests.take().is_some() {
        reader.pending.cancel_when_stalled(GRACE);
    }
}

impl Reader {
    /// The request in `message`, unless it could be answered here.
    fn accept(&self, message: Value, replies: &Replies) -> Option<Request> {
        let (id, method, params) = match envelope(message) {
            Ok(parts) => parts,
            Err((id, reason)) => {
                replies.respond(&id, Err(Refusal::new(Code::Request, reason)));
                return None;
            }
        };
        let result = match &*method {
            _ if id.as_ref().is_some_and(|id| self.pending.has(id)) => {
                Err(Refusal::new(Code::Request, "a request with this `id` is pending"))
            }
            "cancel" => self.cancel(params),
            known if METHODS.contains(&known) => {
                return Some(Request { method, params, ticket: self.pending.add(id, replies.clone()) });
            }
            other => {
                Err(Refusal::new(Code::Method, format!("unknown method `{other}`; there are {}", METHODS.join(", "))))
            }
        };
        id.into_iter().zip([result]).for_each(|(id, result)| replies.respond(&id, result));
        None
    }

    fn forward(&mut self, requests: impl IntoIterator<Item = Request>) {
        for request in requests {
            let is_last = request.method == "shutdown";
            match &self.requests {
                Some(queue) => _ = queue.send(request),
                None => request.ticket.finish(|| Err(Refusal::new(Code::Request, "the server is shutting down"))),
            }
            self.requests.take_if(|_| is_last);
        }
    }

    fn cancel(&self, params: Value) -> Result<String, Refusal> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Params {
            id: Value,
        }
        Ok(self.pending.cancel(&rpc::params::<Params>(params)?.id).to_string())
    }
}

/// The `id`, method and parameters of a request; or the `id` to answer under, and why it is no request.
fn envelope(message: Value) -> Result<(Option<Value>, String, Value), (Value, &'static str)> {
    let Value::Object(mut fields) = message else { return Err((Value::Null, "a request must be an object")) };
    let id = fields.remove("id");
    if matches!(id, Some(Value::Bool(_) | Value::Array(_) | Value::Object(_))) {
        return Err((Value::Null, "`id` must be a string, a number or null"));
    }
    let reason = match (fields.remove("method"), fields.remove("params").filter(|params| !params.is_null())) {
        _ if fields.get("jsonrpc").is_none_or(|version| version != "2.0") => "`jsonrpc` must be \"2.0\"",
        (Some(Value::String(method)), None) => return Ok((id, method, Map::new().into())),
        (Some(Value::String(method)), Some(params @ (Value::Object(_) | Value::Array(_)))) => {
            return Ok((id, method, params));
        }
        (Some(Value::String(_)), Some(_)) => "`params` must be an object",
        _ => "`method` must be a string",
    };
    Err((id.unwrap_or_default(), reason))
}
