fn main() -> std::process::ExitCode {
    #[cfg(not(target_arch = "wasm32"))]
    return lptv_sitecheck::run_command();
    #[cfg(target_arch = "wasm32")]
    std::process::ExitCode::FAILURE
}
