// Checks the parameters and completes set-up, on the head node before any task.

def runLauncher(List words, String input) {
    def builder = new ProcessBuilder((["${projectDir}/bin/slipstream"] + words).collect { word -> word.toString() })
    def running = builder.redirectError(java.lang.ProcessBuilder.Redirect.INHERIT).start()
    running.outputStream.withWriter('UTF-8') { writer -> writer.write(input) }
    def output = running.inputStream.getText('UTF-8')
    if (running.waitFor() != 0) {
        error("Nothing was run; the reason is above.")
    }
    return output
}

def helpText() {
    return runLauncher(['parameters', '--schema', "${projectDir}/nextflow_schema.json", '--describe'], '')
}

// The parameters with their schema's types, which the strict parser leaves as text.
def checkedParameters(Map given) {
    def plain = given.collectEntries { name, value -> [name, value instanceof Boolean ? value : value?.toString()] }
    def request = groovy.json.JsonOutput.toJson([parameters: plain, command_line: workflow.commandLine ?: ''])
    def checked = runLauncher(['parameters', '--schema', "${projectDir}/nextflow_schema.json"], request)
    return new groovy.json.JsonSlurperClassic().parseText(checked)
}

// Each jar's checksum. Tasks take theirs as an input, so that changed code repeats them.
def codeVersions() {
    return runLauncher(['setup', '--checksums'], '').readLines().collectEntries { line -> line.tokenize(' ') }
}

// The file that a parameter names, or [] for a process's absent input.
def parameterFile(Map settings, String name) {
    def path = settings[name] ? file(settings[name], glob: false) : null
    if (path && !path.exists()) {
        error("--${name} ${settings[name]}: no such file")
    }
    return path ?: []
}

// Whether --stop_after lets a step run. Reads come first, then slides.
def reaches(Map settings, String step) {
    def order = ['count', 'call', 'segment', 'tile', 'embed', 'train', 'predict']
    return !settings.stop_after || order.indexOf(step) <= order.indexOf(settings.stop_after)
}
