//! Progress on a terminal, for work that takes long enough to wonder about.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_millis(300);
const FRAME: Duration = Duration::from_millis(80);

/// Shows nothing for the first 300 ms, and leaves nothing behind.
pub(crate) struct Progress {
    bar: ProgressBar,
    /// Dropping the sender stops the thread.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn start() -> Self {
        let bar = ProgressBar::hidden().with_style(style("{spinner} {msg} {elapsed}"));
        let painter = std::io::stderr().is_terminal().then(|| {
            let (stop, stopped) = mpsc::channel();
            let bar = bar.clone();
            let paint = move || {
                let mut wait = DELAY;
                while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    // Before the first stage the command may be waiting for someone to type.
                    if !bar.message().is_empty() {
                        if bar.is_hidden() {
                            bar.set_draw_target(ProgressDrawTarget::stderr());
                        }
                        bar.tick();
                        wait = FRAME;
                    }
                }
            };
            (stop, thread::spawn(paint))
        });
        Self { bar, painter }
    }

    /// Names the work that starts now.
    pub(crate) fn stage(&self, work: impl Into<String>) {
        self.bar.set_message(work.into());
    }

    /// Starts work of so many parts, which gets a bar.
    pub(crate) fn count(&self, work: &str, parts: usize) {
        self.bar.set_style(style("{msg} {bar:30} {pos}/{len} {elapsed}"));
        self.bar.set_length(parts as u64);
        self.stage(work);
    }

    pub(crate) fn advance(&self) {
        self.bar.inc(1);
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner())
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.painter.take() {
            drop(stop);
            let _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}
