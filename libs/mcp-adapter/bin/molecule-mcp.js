#!/usr/bin/env node
import '../dist/js/program/main.js';
