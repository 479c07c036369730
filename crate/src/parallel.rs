//! Work on every core. WebAssembly has one thread, so the page shares its work among workers instead.

/// The results come in the items' order, whatever the number of threads.
pub(crate) fn map<Item: Sync, Made: Send>(
    items: &[Item],
    work: impl Fn(&Item) -> Made + Sync + Send,
) -> Vec<Made> {
    #[cfg(not(target_arch = "wasm32"))]
    {
        use rayon::prelude::*;
        items.par_iter().map(work).collect()
    }
    #[cfg(target_arch = "wasm32")]
    items.iter().map(work).collect()
}
