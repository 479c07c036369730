//! Values that are made once and then shared.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) struct Memo<Key, Value>(Mutex<HashMap<Key, Arc<Value>>>);

impl<Key, Value> Default for Memo<Key, Value> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<Key: Eq + Hash, Value> Memo<Key, Value> {
    fn held(&self) -> MutexGuard<'_, HashMap<Key, Arc<Value>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// No lock is held while `make` runs, as it may use other threads. If two race, the first is kept.
    pub fn get(&self, key: Key, make: impl FnOnce() -> Value) -> Arc<Value> {
        if let Some(value) = self.held().get(&key) {
            return value.clone();
        }
        let value = Arc::new(make());
        self.held().entry(key).or_insert(value).clone()
    }

    pub fn keep_only(&self, is_kept: impl Fn(&Key) -> bool) {
        self.held().retain(|key, _| is_kept(key));
    }
}
