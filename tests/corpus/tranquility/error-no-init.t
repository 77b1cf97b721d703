fun start() {       # error: No init function found
}
