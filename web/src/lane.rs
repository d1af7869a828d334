//! One worker, started when it is first asked and ended to cancel its work.

use gloo_events::EventListener;
use js_sys::{Function, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::protocol::{Reply, Request};

pub(crate) struct Lane {
    spawn: Function,
    /// Takes each reply, or `None` when the worker has died.
    report: Callback<Option<Reply>>,
    running: Option<Running>,
}

struct Running {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Lane {
    pub(crate) fn new(spawn: &Function, report: Callback<Option<Reply>>) -> Self {
        Self { spawn: spawn.clone(), report, running: None }
    }

    pub(crate) fn send(&mut self, request: &Request) {
        self.running = self.running.take().or_else(|| self.start());
        let message = Uint8Array::from(&postcard::to_allocvec(request).expect("requests are plain data")[..]);
        if self.running.as_ref().is_none_or(|running| running.worker.post_message(&message).is_err()) {
            self.report.emit(None);
        }
    }

    /// No reply comes after this, so none can be taken for the answer to a later request.
    pub(crate) fn stop(&mut self) {
        self.running = None;
    }

    fn start(&self) -> Option<Running> {
        let worker: Worker = self.spawn.call0(&JsValue::NULL).ok()?.unchecked_into();
        let listen = |name| {
            let report = self.report.clone();
            EventListener::new(&worker, name, move |event| {
                let bytes =
                    event.dyn_ref::<MessageEvent>().and_then(|event| event.data().dyn_into::<Uint8Array>().ok());
                report.emit(bytes.and_then(|bytes| postcard::from_bytes(&bytes.to_vec()).ok()));
            })
        };
        Some(Running { _listeners: ["message", "error"].map(listen), worker })
    }
}
