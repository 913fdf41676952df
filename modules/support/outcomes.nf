// Every step emits [items, outcomes.tsv, the files under out/]. These functions read that.

// Returns [items: those that succeeded, part: the out folder or null, outcomes: lines, failures,
// written: the out folder even if all failed].
def settle(items, outcomesFile, files, failFast) {
    def outcomes = outcomesFile.readLines()
    def rows = outcomes.collect { line -> line.split('\t', 4) }
    def failures = rows.findAll { row -> row[2] == 'failed' }.collect { row -> [id: row[0], step: row[1], message: row[3]] }
    if (failures) {
        // Nextflow repeats a task whose output is gone, so -resume tries these inputs again.
        outcomesFile.delete()
        if (failFast) {
            error(failures.collect { failure -> describeFailure(failure) }.join('\n'))
        }
    }
    def failedIds = failures.collect { failure -> failure.id } as Set
    def succeeded = items.findAll { item -> !failedIds.contains(item.id) }
    def hasPart = files && (succeeded || !items) && !failedIds.contains('-')
    def written = files ? outcomesFile.resolveSibling('out') : null
    return [items: succeeded, part: hasPart ? written : null, outcomes: outcomes, failures: failures, written: written]
}

def describeFailure(failure) {
    def message = failure.message.replace('\u001F', '\n  ')
    return failure.id == '-' ? message : "${failure.id} failed at ${failure.step}: ${message}"
}

// For a step whose inputs may fail one by one while the rest go on.
def settled(output, failFast) {
    return output.map { items, outcomesFile, files -> settle(items, outcomesFile, files, failFast) }
}

// For a step without which the run cannot go on: its out folder.
def required(output) {
    return settled(output, true).map { result -> result.part }
}

// All parts as one list, in a fixed order so that -resume recognises it.
def partsOf(results) {
    return results.flatMap { result -> result.part ? [result.part] : [] }.toSortedList { a, b -> a.toString() <=> b.toString() }
}

// A file of a cohort step's part, if the step went well and wrote it.
def fileOf(results, String name) {
    return results.flatMap { result -> [result.part?.resolve(name)].findAll { path -> path?.exists() } }
}
