// Builds task scripts. Users' text reaches a script only through quote().

def quote(word) {
    def text = word.toString()
    return text ==~ /[A-Za-z0-9_.\/=:,-]+/ ? text : "'" + text.replace("'", "'\\''") + "'"
}

// Command-line words from [flag: value]. An absent value drops its flag; true is a bare flag.
def flags(Map values) {
    return values.collectMany { flag, value ->
        def absent = value == null || value == false || value == []
        absent ? [] : value == true ? ["--${flag}"] : ["--${flag}=${value}"]
    }
}

// Runs a command and records how it went in outcomes.tsv; the id '-' stands for the cohort.
def attempt(task, id, step, command, Map values) {
    def heap = task.memory ? (task.memory.toMega() * (task.ext.heapShare ?: 0.75)).intValue() : 0
    def words = ['slipstream', 'attempt', id, step, heap, command] + flags(values)
    return (words.collect { word -> quote(word) } + [task.ext.args ?: '']).join(' ').trim()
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
