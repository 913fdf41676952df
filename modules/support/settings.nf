// Asks the launcher for the run's plan and completes set-up, on the head node before any task.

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

// Planning reads these files, and only Nextflow can reach an object store.
def localCopies(Map given, folder) {
    def named = [given.input, given.model] + (given.encoder?.toString()?.tokenize(', ') ?: [])
    def remote = named.collect { value -> value.toString() }.findAll { value -> value.contains('://') }
    return remote.withIndex().collectEntries { url, number ->
        def source = file(url, glob: false)
        def copy = folder.resolve("${number}/${source.name}")
        if (source.exists()) {
            source.copyTo(copy)
        }
        [url, copy.toString()]
    }
}

// The parameters with their schema's types, which the strict parser leaves as text, and under
// `plan` what follows from them (RunPlan in Java).
def plannedSettings(Map given) {
    def plain = given.collectEntries { name, value -> [name, value instanceof List ? value.join(',') : value?.toString()] }
    def folder = java.nio.file.Files.createTempDirectory('slipstream')
    folder.toFile().deleteOnExit()
    def request = [parameters: plain, command_line: workflow.commandLine ?: '', copies: localCopies(plain, folder)]
    def answer = runLauncher(['validate', '--plan', projectDir], groovy.json.JsonOutput.toJson(request))
    folder.deleteDir()
    def plan = new groovy.json.JsonSlurperClassic().parseText(answer)
    return plan.parameters + [plan: plan]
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

// Whether the step is part of this run.
def reaches(Map settings, String step) {
    return step in settings.plan.steps
}
