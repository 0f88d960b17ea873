routes:
  paging.getPaging:
    route: GET /ligand/v1/paging
    summary: Say that the plugin has the paging extension
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request: {}
    answers:
      '200':
        type: object
        properties: { paging: { type: boolean, const: true }, ranking: { type: boolean } }
        required: [ paging ]
      '404':
        type: object
        properties:
          code: { type: string, enum: [ bad_request, not_found, forbidden, internal, unavailable ] }
          message: { type: string }
          details: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ code, message ]
  paging.scanMemories:
    route: GET /ligand/v1/paging/namespaces/:name/memories
    summary: Read a page of a namespace's memories, in the order of their ids
    description: A page shorter than `limit` is the last. An unknown namespace is empty.
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request:
      params:
        type: object
        properties: { name: { type: string, minLength: 1, maxLength: 256, pattern: '^[a-z]+:[A-Za-z0-9_:.\-]+$' } }
        required: [ name ]
      query:
        type: object
        properties:
          after: { description: The last id of the page before., type: string, format: uuid }
          limit: { default: 100, type: integer, minimum: 1, maximum: 1000 }
    answers:
      '200':
        type: object
        properties:
          memories:
            type: array
            items:
              type: object
              properties:
                id: { type: string, format: uuid }
                namespace: { type: string }
                content: { type: string }
                kind: { type: string, enum: [ fact, summary, checkpoint ] }
                source: { type: string, enum: [ agent, runtime, user ] }
                expires_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
                propagation: { anyOf: [ { type: object }, { type: 'null' } ] }
                pin: { type: boolean }
                created_at: { type: string, format: date-time }
                score: { type: [ number, 'null' ] }
              required: [ id, namespace, content, kind, source, created_at ]
        required: [ memories ]
  paging.importMemory:
    route: POST /ligand/v1/paging/namespaces/:name/memories
    summary: Store a memory with the time at which it was first written
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: none
      maxBodyBytes: 8388608
    request:
      params:
        type: object
        properties: { name: { type: string, minLength: 1, maxLength: 256, pattern: '^[a-z]+:[A-Za-z0-9_:.\-]+$' } }
        required: [ name ]
      body:
        type: object
        properties:
          id: { type: string, format: uuid }
          content: { type: string, minLength: 1 }
          kind: { type: string, enum: [ fact, summary, checkpoint ] }
          source: { type: string, enum: [ agent, runtime, user ] }
          expires_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
          propagation: { anyOf: [ { type: object }, { type: 'null' } ] }
          pin: { default: false, type: boolean }
          embedding: { anyOf: [ { type: array, items: { type: number } }, { type: 'null' } ] }
          created_at: { type: string, format: date-time }
        required: [ id, content, kind, source, created_at ]
    answers:
      '201':
        type: object
        properties: { id: { type: string, format: uuid }, namespace: { type: string } }
        required: [ id, namespace ]
      '400':
        type: object
        properties:
          code: { type: string, enum: [ bad_request, not_found, forbidden, internal, unavailable ] }
          message: { type: string }
          details: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ code, message ]
      '404':
        type: object
        properties:
          code: { type: string, enum: [ bad_request, not_found, forbidden, internal, unavailable ] }
          message: { type: string }
          details: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ code, message ]
  paging.rankMemories:
    route: POST /ligand/v1/paging/ranking
    summary: Find the memories that have any of a query's words, the most relevant first
    description: Those that have all the words score at least 1.
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request:
      body:
        type: object
        properties:
          namespaces: { minItems: 1, type: array, items: { type: string } }
          query: { type: string }
          kinds: { type: array, items: { type: string, enum: [ fact, summary, checkpoint ] } }
          limit: { minimum: 1, default: 20, type: integer, maximum: 100 }
        required: [ namespaces ]
    answers:
      '200':
        type: object
        properties:
          memories:
            type: array
            items:
              type: object
              properties:
                id: { type: string, format: uuid }
                namespace: { type: string }
                content: { type: string }
                kind: { type: string, enum: [ fact, summary, checkpoint ] }
                source: { type: string, enum: [ agent, runtime, user ] }
                expires_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
                propagation: { anyOf: [ { type: object }, { type: 'null' } ] }
                pin: { type: boolean }
                created_at: { type: string, format: date-time }
                score: { type: [ number, 'null' ] }
              required: [ id, namespace, content, kind, source, created_at ]
        required: [ memories ]
      '404':
        type: object
        properties:
          code: { type: string, enum: [ bad_request, not_found, forbidden, internal, unavailable ] }
          message: { type: string }
          details: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ code, message ]
schemas: {}
