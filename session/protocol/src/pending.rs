//! The requests that have no response yet. Whoever takes one out of the table answers it, so each is answered once.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use planish_budget::Cancel;
use serde_json::json;
use serde_json::value::RawValue;

use crate::lock;
use crate::rpc::{Id, Refusal, Replies};

#[derive(Clone, Default)]
pub(crate) struct Pending(Arc<Mutex<Table>>);

#[derive(Default)]
struct Table {
    /// By serial number, since a client may use an `id` again while its cancelled request is still winding down.
    entries: BTreeMap<u64, Entry>,
    serials: BTreeMap<String, u64>,
    next: u64,
    last_finish: Option<Instant>,
}

struct Entry {
    /// `None` for a notification.
    id: Option<Id>,
    replies: Replies,
    cancel: Cancel,
}

/// The duty to answer one request.
#[derive(Clone)]
pub(crate) struct Ticket {
    pending: Pending,
    serial: u64,
    cancel: Cancel,
}

/// Strings are compared by value, so `"\u0061"` cancels `"a"`; numbers by their spelling.
fn key(id: &RawValue) -> String {
    serde_json::from_str::<String>(id.get()).map_or_else(|_| id.to_string(), |string| json!(string).to_string())
}

impl Pending {
    pub(crate) fn has(&self, id: &RawValue) -> bool {
        lock(&self.0).serials.contains_key(&key(id))
    }

    pub(crate) fn add(&self, id: Option<Id>, replies: Replies) -> Ticket {
        let mut table = lock(&self.0);
        let (serial, cancel) = (table.next, Cancel::new());
        table.next += 1;
        table.serials.extend(id.as_ref().map(|id| (key(id), serial)));
        table.entries.insert(serial, Entry { id, replies, cancel: cancel.clone() });
        Ticket { pending: self.clone(), serial, cancel }
    }

    /// Cancels the request `id`, and tells whether it was pending.
    pub(crate) fn cancel(&self, id: &RawValue) -> bool {
        let mut table = lock(&self.0);
        let serial = table.serials.get(&key(id)).copied();
        serial.inspect(|&serial| table.cancel(serial)).is_some()
    }

    /// Waits until no request has finished for the time `grace`, and then cancels all.
    pub(crate) fn cancel_when_stalled(&self, grace: Duration) {
        let mut since = Instant::now();
        while let Some(left) = grace.checked_sub(since.elapsed()) {
            std::thread::sleep(left);
            since = lock(&self.0).last_finish.map_or(since, |last| last.max(since));
        }
        self.cancel_all();
    }

    pub(crate) fn cancel_all(&self) {
        let mut table = lock(&self.0);
        while let Some(&serial) = table.entries.keys().next() {
            table.cancel(serial);
        }
    }
}

impl Table {
    fn cancel(&mut self, serial: u64) {
        self.entries.get(&serial).inspect(|entry| entry.cancel.cancel());
        self.finish(serial, || Err(Refusal::cancelled()));
    }

    fn finish(&mut self, serial: u64, result: impl FnOnce() -> Result<String, Refusal>) {
        let Some(Entry { id, replies, .. }) = self.entries.remove(&serial) else { return };
        let result = result();
        self.last_finish = Some(Instant::now());
        if let Some(id) = id {
            self.serials.remove(&key(&id));
            replies.respond(&id, result);
        }
    }
}

impl Ticket {
    /// The switch that is thrown when the request is cancelled.
    pub(crate) fn cancel(&self) -> &Cancel {
        &self.cancel
    }

    /// Sends a `progress` notification, unless the request has been answered.
    pub(crate) fn progress(&self, stage: &str, message: Option<&str>, elapsed: Duration) {
        if let Some(Entry { id: Some(id), replies, .. }) = lock(&self.pending.0).entries.get(&self.serial) {
            let message = message.map(|message| format!(r#","message":{}"#, json!(message))).unwrap_or_default();
            let (elapsed, stage) = (elapsed.as_millis(), json!(stage));
            replies.notify("progress", &format!(r#"{{"elapsed_ms":{elapsed},"id":{id}{message},"stage":{stage}}}"#));
        }
    }

    /// Answers with `result`, which is not run if the request was cancelled. It must be quick.
    pub(crate) fn finish(self, result: impl FnOnce() -> Result<String, Refusal>) {
        lock(&self.pending.0).finish(self.serial, result);
    }
}
