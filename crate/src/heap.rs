//! Grows WebAssembly's memory in large steps.

const STEP_BYTES: usize = 16_000_000;

/// The allocator would grow it a few pages at a time, and JavaScript collects all its garbage at
/// each growth. Pages cost nothing until they are used.
pub(crate) fn grow_ahead() {
    if cfg!(target_arch = "wasm32") {
        let mut spare = Vec::<u8>::new();
        // Without the room, later allocations merely take their smaller steps.
        let _ = spare.try_reserve_exact(STEP_BYTES);
        std::hint::black_box(spare);
    }
}
