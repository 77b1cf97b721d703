fn main() -> std::process::ExitCode {
    tranqkit::tranqc()
}
