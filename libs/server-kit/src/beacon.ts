// The names under which the liveness socket was first released.
export { isAlive as isBeaconLit, openLivenessSocket as lightBeacon } from '@ligand/std/fs';
