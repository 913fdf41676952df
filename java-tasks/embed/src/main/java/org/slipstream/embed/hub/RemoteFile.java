package org.slipstream.embed.hub;

import java.net.URI;

/**
 * What the hub says about one file.
 *
 * @param checksum SHA-256 or, for small files, Git's SHA-1 of the blob
 */
record RemoteFile(URI address, String commit, String checksum, long size) {}
