//! How the command gets its memory. When that runs out, it prints an error and exits with status 1, where Rust would abort.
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

fn granted(memory: *mut u8, size: usize) -> *mut u8 {
    // If other threads run out of memory meanwhile, they wait here.
    static ENDING: Once = Once::new();
    if memory.is_null() {
        ENDING.call_once(|| {
            let _ = std::io::stderr().write_all(MESSAGE.as_bytes());
            std::process::exit(1);
        });
    }
    ask_for_large_pages(memory, size);
    memory
}

/// Filling a large matrix page by small page takes a quarter of the time of reading it. Many Linux systems give large
/// pages only when they are asked.
#[cfg(target_os = "linux")]
fn ask_for_large_pages(memory: *mut u8, size: usize) {
    const LEAST_SIZE: usize = 8 << 20;
    const SMALL_PAGE: usize = 4096;
    if size >= LEAST_SIZE {
        let into_the_page = memory.addr() % SMALL_PAGE;
        // SAFETY: this advice changes no byte and no right of access, and nothing depends on its being taken.
        unsafe { libc::madvise(memory.wrapping_sub(into_the_page).cast(), size + into_the_page, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_large_pages(_memory: *mut u8, _size: usize) {}

// SAFETY: each call goes to the system's allocator unchanged, and `granted` neither allocates nor unwinds.
unsafe impl GlobalAlloc for ExitsWhenRefused {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(memory, layout, size) }, size)
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}
