// Turns the checked cohort into batches of items to stage.
// It includes nothing: Nextflow 25.04's strict parser fails on that in a file that several include.

def literalFile(location) {
    return file(location.toString(), glob: false)
}

def readJson(path) {
    return new groovy.json.JsonSlurperClassic().parseText(path.getText('UTF-8'))
}

def withFastaIndex(fasta) {
    return withCompanions(fasta, ["${fasta.name}.fai", "${fasta.name}.gzi"]).values() as List
}

// The files within those of the paths that are folders.
def contentsOf(paths) {
    def contents = []
    paths.findAll { path -> !isOnWeb(path) && path.isDirectory() }.each { folder -> folder.eachFileRecurse { path -> contents.add(path) } }
    return contents
}

// An item holds only what its tasks use, so that edits to other rows never repeat them.
def newItem(row, String column, Map fields) {
    def named = withCompanions(literalFile(row[column].location), row.companions[column] ?: [])
    def files = named.values() as List
    def contents = contentsOf(files)
    // Nextflow notices a change in a file, but not in the files of a folder.
    def stamp = contents.collect { path -> "${path} ${path.size()} ${path.lastModified()}" }.sort().join('\n').md5()
    return [id: row[column].id, files: files, names: named.keySet() as List, stamp: stamp, bytes: (files + contents).sum { path -> path.size() }] + fields
}

def readsItems(rows) {
    def items = rows.collectMany { row -> ['tumor', 'normal'].findAll { column -> row[column] }.collect { column -> newItem(row, column, [:]) } }
    return items.collectEntries { item -> [item.id, item] }.values() as List
}

def slideItems(rows) {
    return rows.findAll { row -> row.slide }.collect { row ->
        def item = newItem(row, 'slide', [mpp: row.mpp?.toString()])
        def mask = row.mask ? literalFile(row.mask.location) : null
        mask ? item + [files: item.files + [mask], names: item.names + ["mask/${mask.name}".toString()], mask: "mask/${mask.name}".toString()] : item
    }
}

def featureItems(rows) {
    return rows.findAll { row -> row.features }.collect { row -> newItem(row, 'features', [mpp: row.mpp?.toString()]) }
}

def pairItems(rows) {
    return rows.findAll { row -> row.tumor && row.normal }.collect { row ->
        def tumor = newItem(row, 'tumor', [:])
        def normal = newItem(row, 'normal', [:])
        def normalNames = normal.names.collect { name -> "normal/${name}".toString() }
        tumor + [files: tumor.files + normal.files, names: tumor.names + normalNames, normal: normalNames.first(), bytes: tumor.bytes + normal.bytes]
    }
}

// Splits a list, in order, into parts of at most 10 GB: cloud tasks copy their inputs to a small disk.
def splitByBytes(List things, Closure bytesOf) {
    def parts = []
    def room = 0
    things.each { thing ->
        def bytes = bytesOf.call(thing) ?: 0
        if (!parts || bytes > room) {
            parts.add([])
            room = 10.GB.toBytes()
        }
        parts.last().add(thing)
        room -= bytes
    }
    return parts
}

// One input a task for small cohorts, and about 256 tasks a step for large ones. The size is a
// power of two, so appending patients seldom moves earlier ones to another batch.
def stagedBatches(items, requestedSize) {
    def needed = Math.max(1, Math.ceil(items.size() / 256) as int)
    def batches = items ? items.collate((requestedSize ?: Integer.highestOneBit(2 * needed - 1)) as int) : []
    return batches.collectMany { batch -> requestedSize ? [batch] : splitByBytes(batch) { item -> item.bytes } }.collect { batch -> withFiles(batch) }
}

// Passes the values on only if the other channel emits, as when a cohort has inputs of a kind.
def onlyIf(values, condition) {
    return values.combine(condition.map { _any -> true }).map { value, _met -> value }
}

def withFiles(items) {
    return [items, items.collectMany { item -> item.files }]
}

// Validation cannot see remote files.
def requireInputs(rows, samplesheet) {
    def missing = rows.collectMany { row ->
        ['tumor', 'normal', 'slide', 'mask', 'features']
            .findAll { column -> row[column] && !literalFile(row[column].location).exists() }
            .collect { column -> "${samplesheet}, row ${row.row}: ${column} \"${row[column].given}\" does not exist" }
    }
    if (missing) {
        error(missing.join('\n'))
    }
    return rows
}

// Finds the files that validate named as an input's companions, wherever the input lies.

def isOnWeb(path) {
    return path.scheme in ['http', 'https']
}

// The names that a web folder's index page links to; those of folders end in /.
def webNames(folder) {
    def index = file(folder.toUriString().replaceFirst('/*$', '/'), glob: false)
    def links = index.exists() ? index.getText('UTF-8').findAll('(?i)href="(?:[.]/)?([^"?#:/]+/?)"') { _link, name -> name } : []
    return links.findAll { name -> !(name ==~ '(?i)([.]|%2e)+/?|.*%2f.*') }.unique().sort()
}

// A web folder cannot be staged, so its files are: by an MRXS slide's own list, or by index pages.
def webFiles(folder, int depth) {
    def list = folder.resolve('Slidedat.ini')
    def names = list.exists()
        ? [list.name] + list.getText('UTF-8').findAll('(?m)^(?:FILE_[0-9]+|INDEXFILE) *= *(\\w[\\w.-]*)') { _line, name -> name }
        : webNames(folder)
    return names.collectEntries { name ->
        def inner = name.endsWith('/') ? (depth > 0 ? webFiles(folder.resolve(name), depth - 1) : [:]) : ['': folder.resolve(name)]
        inner.collectEntries { rest, path -> [name + rest, path] }
    }
}

def namesBeside(path) {
    return isOnWeb(path) ? webNames(path.parent) : path.parent.listFiles().collect { other -> other.name }.sort()
}

// A file and its companions, by the names that a task gives them. In a name, * stands for any text,
// and a last / marks a folder.
def withCompanions(path, wanted) {
    def names = wanted.collectMany { name ->
        def pattern = '(?i)' + name.toString().split('[*]', -1).collect { part -> java.util.regex.Pattern.quote(part) }.join('.*')
        name.contains('*') ? namesBeside(path).findAll { other -> other ==~ pattern } : [name.toString()]
    }
    def found = names.collectEntries { name ->
        def other = path.parent.resolve(name.replaceFirst('/$', ''))
        name.endsWith('/') && isOnWeb(path)
            ? webFiles(other, 2).collectEntries { rest, inner -> [name + rest, inner] }
            : other.exists() ? [(other.name): other] : [:]
    }
    def all = [(path.name): path] + found.findAll { name, _other -> name != path.name }
    return isOnWeb(path) ? all.collectEntries { name, other -> [new URI("/${name}").path.substring(1), other] } : all
}

// Collects results into [items, parts] groups of about 100 inputs or 10 GB, in a fixed order.
def grouped(results) {
    return results
        .filter { result -> result.part }
        .toSortedList { a, b -> a.items.first().id <=> b.items.first().id }
        .flatMap { all ->
            def batchSize = all.collect { result -> result.items.size() }.max() ?: 1
            all ? all.collate(Math.max(1, 100.intdiv(batchSize))) : []
        }
        .flatMap { group -> splitByBytes(group) { result -> result.items.sum { item -> item.bytes } } }
        .map { group -> tuple(group.collectMany { result -> result.items }, group.collect { result -> result.part }) }
}
