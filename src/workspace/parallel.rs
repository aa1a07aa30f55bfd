//! Shares independent jobs with a second thread.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// With fewer jobs than this, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 16;

/// The results of `job(0)` to `job(count - 1)`, in that order.
pub(crate) fn map<T: Send + Sync>(count: usize, job: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let mut slots = Vec::new();
    slots.resize_with(count, OnceLock::new);
    for_each(count, &|index| {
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

fn for_each(count: usize, job: &(dyn Fn(usize) + Sync)) {
    let next = AtomicUsize::new(0);
    let work = || loop {
        let index = next.fetch_add(1, Ordering::Relaxed);
        if index >= count {
            break;
        }
        job(index);
    };
    thread::scope(|scope| {
        if count >= WORTH_A_THREAD
            && thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
        {
            // If no thread can be started, this one does all the jobs.
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
}
