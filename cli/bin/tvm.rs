fn main() -> std::process::ExitCode {
    tranqkit::tvm()
}
