// For steps that work on many slides at once, instead of single batches.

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
