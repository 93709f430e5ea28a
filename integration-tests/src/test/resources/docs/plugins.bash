# shellcheck shell=bash

lacks_plugin() { refuses 127 'no such command' croft example:sum greeting; }
