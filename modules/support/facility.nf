include { runLauncher } from './settings'

// The configuration as lines of NAME=VALUE, which bin/setup/settings.sh reads.
def settingLines(String name, value) {
    if (value instanceof Map) {
        return value.collectMany { key, inner -> settingLines(name ? "${name}.${key}".toString() : key.toString(), inner) }
    }
    return ["${name}=${value instanceof Closure ? '{}' : value.toString().replace('\n', ' ')}"]
}

// Stops a run whose profile cannot work here. Otherwise installs what its tasks need, and adds to
// their environment where that is, unless the site's `env` scope says otherwise.
def prepareFacility(Map settings) {
    def session = nextflow.Global.session
    def facts = session.config + [
        params: settings.findAll { name, _value -> name != 'plan' },
        workDir: workflow.workDir.toUriString(),
        needsLibTorch: settings.plan.needs_lib_torch,
    ]
    def environment = runLauncher(['setup', '--for-run'], settingLines('', facts).join('\n')).readLines().collectEntries { line ->
        def parts = line.split('=', 2)
        // Nextflow writes these between double quotes.
        [parts[0], parts[1].replaceAll('[\\\\"$`]', '\\\\$0')]
    }
    session.config.env = environment + (session.config.env ?: [:])
}
