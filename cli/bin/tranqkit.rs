fn main() -> std::process::ExitCode {
    tranqkit::tranqkit()
}
