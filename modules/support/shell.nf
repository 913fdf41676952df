// Builds task scripts. Users' text reaches a script only through quote().

def quote(word) {
    def text = word.toString()
    return text ==~ /[A-Za-z0-9_.\/=:,-]+/ ? text : "'" + text.replace("'", "'\\''") + "'"
}

// Command-line words from [flag: value]. An absent value drops its flag, true is a bare flag, and a
// list repeats it.
def flags(Map values) {
    return values.collectMany { flag, value ->
        def all = value instanceof List ? value : [value]
        all.findAll { one -> one != null && one != false }.collect { one -> one == true ? "--${flag}" : "--${flag}=${one}" }
    }
}

// The flags and then the user's own, which replace those of the same name.
def flagsWith(Map values, extra) {
    def own = extra?.toString()?.tokenize()?.collect { word -> word.tokenize('=').find()?.replace('_', '-') } ?: []
    def kept = values.findAll { flag, _value -> !own.contains("--${flag}".toString()) }
    return (flags(kept).collect { word -> quote(word) } + [extra ?: '']).join(' ').trim()
}

// Runs a command, which records how it went in outcomes.tsv; the id '-' stands for the cohort.
// Pass task.ext.args as `extra`: -resume notices a change in it only where the process names it.
def attempt(task, id, step, command, Map values, extra = null) {
    def heap = task.memory ? (task.memory.toMega() * (task.ext.heapShare ?: 0.75)).intValue() : 0
    return "slipstream attempt ${quote(id)} ${step} ${heap} ${command} ${flagsWith(values, extra)}".toString()
}

// Runs a command for each item of a batch, in one JVM. `valuesOf` gives an item's flags.
def attemptEach(task, items, step, command, Closure valuesOf, extra = null) {
    def others = items.tail().collect { item -> "::: ${quote(item.id)} ${flagsWith(valuesOf.call(item), extra)}" }
    def settings = others ? ["SLIPSTREAM_FINISHED=${quote(finishedFolder())} SLIPSTREAM_LAST_TRY=${task.attempt > task.maxRetries}"] : []
    return (settings + [attempt(task, items.first().id, step, command, valuesOf.call(items.first()), extra)] + others).join(' ')
}

// Where a batch keeps its finished inputs, so that a second try need not repeat them.
def finishedFolder() {
    def folder = workflow.workDir.resolve('finished')
    if (folder.scheme == 'file') {
        folder.mkdirs()
    }
    return folder.toUriString()
}

// Inputs are staged under numbers, since names may clash. This restores each one's own name.
def linkInputs(items) {
    def links = items.collectMany { item -> item.names.collect { name -> "inputs/${item.id}/${name}".toString() } }
    def commands = links.withIndex(1).collect { link, number ->
        def folder = link.substring(0, link.lastIndexOf('/'))
        "mkdir -p ${quote(folder)} && ln -s \"\$PWD/staged/f${number}\" ${quote(link)}"
    }
    return commands.join('\n')
}

def inputPath(item, name) {
    return name ? "inputs/${item.id}/${name}" : null
}

// Joins the parts of the results tree that earlier steps wrote.
def gatherParts() {
    return 'slipstream gather --parts parts --output results'
}

def batchTag(items) {
    return items.size() == 1 ? items.first().id : "${items.first().id} and ${items.size() - 1} more"
}

// What -stub-run leaves: empty files (ID stands for each input's id) and an ok outcome each.
def stubResults(ids, step, List files) {
    def paths = files.collect { name -> "out/${name}".toString() }
    def folders = paths.collect { name -> name.substring(0, name.lastIndexOf('/')) }.unique()
    def each = { names -> ids.collectMany { id -> names.collect { name -> name.replace('ID', id) } }.unique().join(' ') }
    return """
    mkdir -p ${each.call(folders)}
    touch ${each.call(paths)}
    printf '%s\\t${step}\\tok\\t\\n' ${ids.join(' ')} > outcomes.tsv
    """
}
