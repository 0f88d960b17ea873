required: {}
retired: []
