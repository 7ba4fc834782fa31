//! Hands work to rayon through `dyn`, so that its code is compiled once.
//!
//! A copy for each closure and kind of lanes would be a third of the library, and a first call
//! pays for each page of code that it maps.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

type Call<'a> = &'a mut (dyn FnMut() + Send);

pub(super) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut a, mut b) = (None, None);
    run_both(&mut once(first, &mut a), &mut once(second, &mut b));
    a.zip(b).expect("both have run")
}

pub(super) fn within<R: Send>(body: impl FnOnce() -> R + Send) -> R {
    let mut result = None;
    run_inside(&mut once(body, &mut result));
    result.expect("it has run")
}

pub(super) fn for_each<T: Send>(tasks: impl Iterator<Item = T>, work: &(dyn Fn(T) + Sync)) {
    let mut slots = Vec::with_capacity(tasks.size_hint().0);
    for task in tasks {
        slots.push(Mutex::new(Some(task)));
    }
    run_each(0..slots.len(), &|index| {
        let task = slots[index].lock().unwrap_or_else(PoisonError::into_inner).take();
        work(task.expect("each index comes once"));
    });
}

fn once<R: Send>(body: impl FnOnce() -> R + Send, result: &mut Option<R>) -> impl FnMut() + Send {
    let mut body = Some(body);
    move || *result = body.take().map(|body| body())
}

#[inline(never)]
fn run_both(first: Call<'_>, second: Call<'_>) {
    rayon::join(first, second);
}

#[inline(never)]
fn run_inside(body: Call<'_>) {
    rayon::scope(|_| body());
}

/// By halves, so that a thread takes neighbours.
fn run_each(Range { start, end }: Range<usize>, work: &(dyn Fn(usize) + Sync)) {
    if end - start <= 1 {
        return (start..end).for_each(work);
    }
    let middle = start.midpoint(end);
    run_both(&mut || run_each(start..middle, work), &mut || run_each(middle..end, work));
}
