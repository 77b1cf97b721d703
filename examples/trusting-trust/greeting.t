# The one program that crooked.tape compiles wrongly. README.md tells the story.

fun init() {
    sprint("Hello, class\n")
}
