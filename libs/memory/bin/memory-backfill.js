#!/usr/bin/env node
import '../dist/js/backfill/main.js';
