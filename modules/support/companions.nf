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
