//! When memory runs out, this prints an error and exits with status 1. Rust by itself would abort.
//!
//! The large needs are checked beforehand. This belongs to the binary, since a library must not choose the allocator.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::Once;

const MESSAGE: &str = "error: the memory that this process may use has run out\n  \
    Give the job more memory, lower --threads, or keep fewer genes with --top N. Earlier results are as they were.\n";

struct ExitsWhenRefused;

#[global_allocator]
static ALLOCATOR: ExitsWhenRefused = ExitsWhenRefused;

fn granted(memory: *mut u8) -> *mut u8 {
    // If other threads run out of memory meanwhile, they wait here.
    static ENDING: Once = Once::new();
    if memory.is_null() {
        ENDING.call_once(|| {
            let _ = std::io::stderr().write_all(MESSAGE.as_bytes());
            std::process::exit(1);
        });
    }
    memory
}

// SAFETY: each call goes to the system's allocator unchanged, and `granted` neither allocates nor unwinds.
unsafe impl GlobalAlloc for ExitsWhenRefused {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}
