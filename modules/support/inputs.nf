// Turns the checked cohort into batches of items to stage.

def literalFile(location) {
    return file(location.toString(), glob: false)
}

def readJson(path) {
    return new groovy.json.JsonSlurperClassic().parseText(path.getText('UTF-8'))
}

def existingSiblings(path, names) {
    return names.collect { name -> path.resolveSibling(name.toString()) }.unique().findAll { sibling -> sibling.exists() }
}

def withReadsIndex(reads) {
    return [reads] + existingSiblings(reads, ['bai', 'csi', 'crai'].collectMany { ending -> ["${reads.name}.${ending}", "${reads.baseName}.${ending}"] })
}

def withFastaIndex(fasta) {
    return [fasta] + existingSiblings(fasta, ["${fasta.name}.fai", "${fasta.name}.gzi"])
}

// Some formats keep their pixels beside the file that names the slide.
def withSlideCompanions(slide) {
    def ending = slide.extension.toLowerCase()
    if (ending in ['dcm', 'vms', 'vmu']) {
        def isCompanion = { other -> ending == 'dcm' ? other.extension.equalsIgnoreCase('dcm') : other.name.startsWith(slide.baseName) }
        return [slide] + slide.parent.listFiles().findAll { other -> other.name != slide.name && isCompanion.call(other) }.sort()
    }
    return [slide] + existingSiblings(slide, ending == 'mrxs' ? [slide.baseName] : ending == 'vsi' ? ["_${slide.baseName}_"] : [])
}

// Nextflow notices a change in a file, but not in the files of a folder.
def folderStamp(files) {
    def stamps = []
    files.findAll { path -> path.isDirectory() }.each { folder ->
        folder.eachFileRecurse { path -> stamps.add("${folder.relativize(path)} ${path.size()} ${path.lastModified()}") }
    }
    return stamps.sort().join('\n').md5()
}

// An item holds only what its tasks use, so that edits to other rows never repeat them.
def newItem(id, files, Map fields) {
    return [id: id, files: files, names: files.collect { path -> path.name }, stamp: folderStamp(files)] + fields
}

def readsItems(rows) {
    def inputs = rows.collectMany { row -> [row.tumor, row.normal] }.findAll().collectEntries { input -> [input.id, input] }
    return inputs.values().collect { input -> newItem(input.id, withReadsIndex(literalFile(input.location)), [:]) }
}

def slideItems(rows) {
    return rows.findAll { row -> row.slide }.collect { row ->
        def item = newItem(row.slide.id, withSlideCompanions(literalFile(row.slide.location)), [mpp: row.mpp?.toString()])
        def mask = row.mask ? literalFile(row.mask.location) : null
        mask ? item + [files: item.files + [mask], names: item.names + ["mask/${mask.name}".toString()], mask: "mask/${mask.name}".toString()] : item
    }
}

def featureItems(rows) {
    return rows.findAll { row -> row.features }.collect { row -> newItem(row.features.id, [literalFile(row.features.location)], [mpp: row.mpp?.toString()]) }
}

def pairItems(rows) {
    return rows.findAll { row -> row.tumor && row.normal }.collect { row ->
        def tumor = newItem(row.tumor.id, withReadsIndex(literalFile(row.tumor.location)), [:])
        def normal = newItem(row.normal.id, withReadsIndex(literalFile(row.normal.location)), [:])
        def normalNames = normal.names.collect { name -> "normal/${name}".toString() }
        tumor + [files: tumor.files + normal.files, names: tumor.names + normalNames, normal: normalNames.first()]
    }
}

// One input a task for small cohorts, and at most 256 tasks a step for large ones. The size is a
// power of two, so appending patients seldom moves earlier ones to another batch.
def stagedBatches(items, requestedSize) {
    def needed = Math.max(1, Math.ceil(items.size() / 256) as int)
    def size = requestedSize ?: Integer.highestOneBit(2 * needed - 1)
    return items ? items.collate(size as int).collect { batch -> withFiles(batch) } : []
}

// Passes the values on only if the other channel emits, as when a cohort has inputs of a kind.
def onlyIf(values, condition) {
    return values.combine(condition.map { _any -> true }).map { value, _met -> value }
}

def withFiles(items) {
    return [items, items.collectMany { item -> item.files }]
}

// A cached validation cannot know that a file has gone since, and cannot see object stores.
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
