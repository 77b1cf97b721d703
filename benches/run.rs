fn main() -> std::process::ExitCode {
    tranqkit_benches::run()
}
