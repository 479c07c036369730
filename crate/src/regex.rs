/// Compiles a regular expression once, where it is used.
macro_rules! regex {
    ($pattern:expr) => {{
        static COMPILED: std::sync::LazyLock<regex_lite::Regex> =
            std::sync::LazyLock::new(|| regex_lite::Regex::new($pattern).expect("valid pattern"));
        &*COMPILED
    }};
}
pub(crate) use regex;
