-- A Hexapla project. PRAGMA user_version holds the format version.
-- See docs/reference/project-file.md.
-- Every table that has `version` and `position` holds lists: one for each version's id, or one
-- for the whole corpus, under the empty id.

-- It rises with each change, so that two programs cannot overwrite each other's work.
CREATE TABLE revision (number INTEGER NOT NULL);

CREATE TABLE settings (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    value TEXT NOT NULL,  -- JSON
    PRIMARY KEY (version, position)
) WITHOUT ROWID;

CREATE TABLE sources (
    digest TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    content BLOB NOT NULL,
    format TEXT NOT NULL,
    encoding TEXT NOT NULL
);

CREATE TABLE versions (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,  -- always 0
    layout TEXT NOT NULL,
    language TEXT NOT NULL,
    year INTEGER,
    metadata TEXT NOT NULL,  -- a JSON object of strings
    sources TEXT NOT NULL,   -- a JSON list of digests
    PRIMARY KEY (version, position)
) WITHOUT ROWID;

CREATE TABLE blocks (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    text TEXT NOT NULL,
    role TEXT NOT NULL,
    key TEXT NOT NULL,
    level INTEGER NOT NULL,
    anchor INTEGER NOT NULL,
    as_read TEXT NOT NULL,
    recast INTEGER NOT NULL,
    PRIMARY KEY (version, position)
);

CREATE TABLE segments (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    section TEXT NOT NULL,  -- a JSON list, outermost first
    speaker TEXT NOT NULL,
    PRIMARY KEY (version, position)
) WITHOUT ROWID;

-- spans: a JSON list of [block position, start, end], counted in Unicode code points
CREATE TABLE links (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,  -- the segment's
    spans TEXT NOT NULL,
    confidence REAL NOT NULL,
    status TEXT NOT NULL,
    PRIMARY KEY (version, position)
) WITHOUT ROWID;

CREATE TABLE additions (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    after INTEGER NOT NULL,  -- a segment's position, or -1
    spans TEXT NOT NULL,
    PRIMARY KEY (version, position)
) WITHOUT ROWID;

CREATE TABLE notices (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    kind TEXT NOT NULL,
    about TEXT NOT NULL,  -- a version's id, or empty
    message TEXT NOT NULL,
    segments TEXT NOT NULL,  -- a JSON list of segment ids
    warning INTEGER NOT NULL,
    PRIMARY KEY (version, position)
) WITHOUT ROWID;

CREATE TABLE word_rules (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    language TEXT NOT NULL,
    kind TEXT NOT NULL,
    word TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (version, position)
) WITHOUT ROWID;

CREATE TABLE word_links (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    about TEXT NOT NULL,  -- a version's id
    base TEXT NOT NULL,
    context TEXT NOT NULL,
    occurrence INTEGER NOT NULL,
    words TEXT NOT NULL,
    PRIMARY KEY (version, position)
) WITHOUT ROWID;

CREATE TABLE notes (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    segment TEXT NOT NULL,  -- its id
    about TEXT NOT NULL,    -- a version's id, or empty
    word TEXT NOT NULL,
    tags TEXT NOT NULL,     -- a JSON list
    text TEXT NOT NULL,
    PRIMARY KEY (version, position)
);

CREATE TABLE views (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    state TEXT NOT NULL,  -- a JSON object, as in the app's addresses
    PRIMARY KEY (version, position)
);

-- One row for each change. Its patch takes it back, or if it is undone, makes it again.
CREATE TABLE history (
    number INTEGER PRIMARY KEY,
    description TEXT NOT NULL,
    version TEXT NOT NULL,
    segment INTEGER,  -- where it was made
    undone INTEGER NOT NULL,
    patch TEXT NOT NULL  -- a JSON list of [table, version, position, rows removed, rows put in]
);
