-- A Hexapla project. PRAGMA user_version holds the format version. See docs/project-file.md.

-- title, base and unit, and the scholar's settings; each value is JSON
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE sources (
    number INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    format TEXT NOT NULL,
    encoding TEXT NOT NULL,
    content BLOB NOT NULL
);

CREATE TABLE versions (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    layout TEXT NOT NULL,
    language TEXT NOT NULL,
    year INTEGER,
    metadata TEXT NOT NULL,  -- a JSON object of strings
    sources TEXT NOT NULL    -- a JSON list of source numbers
);

CREATE TABLE blocks (
    version INTEGER NOT NULL REFERENCES versions,
    position INTEGER NOT NULL,
    text TEXT NOT NULL,
    role TEXT NOT NULL,
    key TEXT NOT NULL,
    level INTEGER NOT NULL,
    anchor INTEGER NOT NULL,
    PRIMARY KEY (version, position)
);

CREATE TABLE segments (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    section TEXT NOT NULL,  -- a JSON list, outermost first
    speaker TEXT NOT NULL
);

-- spans: a JSON list of [block position, start, end], counted in Unicode code points
CREATE TABLE links (
    version INTEGER NOT NULL REFERENCES versions,
    segment INTEGER NOT NULL REFERENCES segments,
    spans TEXT NOT NULL,
    confidence REAL NOT NULL,
    status TEXT NOT NULL,
    PRIMARY KEY (version, segment)
) WITHOUT ROWID;

CREATE TABLE additions (
    version INTEGER NOT NULL REFERENCES versions,
    position INTEGER NOT NULL,
    after INTEGER NOT NULL,  -- a segment's position, or -1
    spans TEXT NOT NULL,
    PRIMARY KEY (version, position)
) WITHOUT ROWID;

CREATE TABLE notices (
    position INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    version TEXT NOT NULL,
    message TEXT NOT NULL,
    segments TEXT NOT NULL,  -- a JSON list of segment ids
    warning INTEGER NOT NULL
);

-- Notes and tags name segments and versions by id, so that they outlive a realignment.
CREATE TABLE notes (
    number INTEGER PRIMARY KEY,
    segment TEXT NOT NULL,
    version TEXT NOT NULL,
    word TEXT NOT NULL,
    tag TEXT NOT NULL,
    note TEXT NOT NULL
);

-- One row for each edit, with the JSON patches that undo and redo it.
CREATE TABLE history (
    number INTEGER PRIMARY KEY,
    description TEXT NOT NULL,
    undo TEXT NOT NULL,
    redo TEXT NOT NULL,
    undone INTEGER NOT NULL
);
