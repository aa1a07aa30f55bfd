//! Shares independent jobs between threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// With fewer jobs than this, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 16;
/// The stack of a main thread on Linux, so that a job does not depend on the thread that runs it.
const STACK_BYTES: usize = 8 << 20;

/// The results of `job(0)` to `job(count - 1)`, in that order. At most two threads share the jobs.
pub(crate) fn map<T: Send + Sync>(count: usize, job: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    map_on(2, count, job)
}

/// As [`map`], on at most `threads` threads.
pub(crate) fn map_on<T: Send + Sync>(
    threads: usize,
    count: usize,
    job: &(dyn Fn(usize) -> T + Sync),
) -> Vec<T> {
    let mut slots = Vec::new();
    slots.resize_with(count, OnceLock::new);
    run_all(threads, count, &|index| {
        slots[index].get_or_init(|| job(index));
    });
    let mut results = Vec::with_capacity(count);
    for slot in &mut slots {
        if let Some(result) = slot.take() {
            results.push(result);
        }
    }
    results
}

fn run_all(threads: usize, count: usize, job: &(dyn Fn(usize) + Sync)) {
    let next = AtomicUsize::new(0);
    let work = || loop {
        let index = next.fetch_add(1, Ordering::Relaxed);
        if index >= count {
            break;
        }
        job(index);
    };
    thread::scope(|scope| {
        if count >= WORTH_A_THREAD {
            let cores = thread::available_parallelism().map_or(1, usize::from);
            for _ in 1..threads.min(cores) {
                // If no thread can be started, the calling thread does all the jobs.
                let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
            }
        }
        work();
    });
}
