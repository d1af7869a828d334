/// Receives the events of an algorithm.
pub trait Recorder<E> {
    /// Takes a closure, so that an event that nobody keeps is never built.
    fn record(&mut self, event: impl FnOnce() -> E);
}

/// Keeps nothing: the fast path.
#[derive(Clone, Copy, Debug, Default)]
pub struct Silent;

impl<E> Recorder<E> for Silent {
    #[inline(always)]
    fn record(&mut self, _: impl FnOnce() -> E) {}
}

impl<E> Recorder<E> for Vec<E> {
    fn record(&mut self, event: impl FnOnce() -> E) {
        self.push(event());
    }
}
