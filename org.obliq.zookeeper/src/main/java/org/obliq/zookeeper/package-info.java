/**
 * A name service on an Apache ZooKeeper ensemble, for the server texts that begin with {@code
 * zk://}.
 */
package org.obliq.zookeeper;
