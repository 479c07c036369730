//! Values that are made once and then shared.

use std::collections::{HashMap, VecDeque};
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

/// Keeps only the `MOST` values that were made last.
pub(crate) struct Latest<Key, Value, const MOST: usize>(Mutex<VecDeque<(Key, Value)>>);

impl<Key, Value, const MOST: usize> Default for Latest<Key, Value, MOST> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<Key: PartialEq, Value: Clone, const MOST: usize> Latest<Key, Value, MOST> {
    /// A failure is not kept.
    pub fn get<Fault>(&self, key: Key, make: impl FnOnce() -> Result<Value, Fault>) -> Result<Value, Fault> {
        let held = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = held().iter().find(|(known, _)| *known == key) {
            return Ok(value.clone());
        }
        let (value, mut held) = (make()?, held());
        held.truncate(MOST - 1);
        held.push_front((key, value.clone()));
        Ok(value)
    }
}

#[test]
fn the_latest_values_are_kept_and_no_failure_is() {
    let latest = Latest::<u8, &str, 2>::default();
    assert_eq!(latest.get(1, || Err(())), Err(()));
    let got = [(1, "a"), (2, "b"), (1, "c"), (3, "d"), (1, "e")]
        .map(|(key, made)| latest.get(key, || Ok::<_, ()>(made)));
    assert_eq!(got, ["a", "b", "a", "d", "e"].map(Ok));
}
