include { splitByBytes } from './inputs'

// For steps that work on many slides at once, instead of single batches.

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

// One map from each input's id to the parts that hold its files.
def partsById(results) {
    return results
        .flatMap { result -> result.part ? result.items.collect { item -> [item.id, result.part] } : [] }
        .toList()
        .map { pairs -> pairs.groupBy { pair -> pair.first() }.collectEntries { id, own -> [id, own.collect { pair -> pair.last() }] } }
}

// The items that got through, each once, as one list in a fixed order.
def itemsOf(results) {
    return results
        .flatMap { result -> result.part ? result.items : [] }
        .map { item -> item.findAll { field, _value -> !['encoder', 'tiling'].contains(field) } }
        .unique { item -> item.id }
        .toSortedList { a, b -> a.id <=> b.id }
}
