//! The calls of `pool`, for a build without threads.

pub(crate) fn join<A: Send, B: Send>(
    _share: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    (first(), second())
}

pub(crate) fn within<R: Send>(_share: bool, body: impl FnOnce() -> R + Send) -> R {
    body()
}

pub(crate) fn for_each<T: Send>(
    _share: bool,
    tasks: impl Iterator<Item = T>,
    work: impl Fn(T) + Sync,
) {
    tasks.for_each(work);
}
