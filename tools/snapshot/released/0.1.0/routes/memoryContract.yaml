routes:
  v1.getHealth:
    route: GET /v1/health
    summary: Say whether the plugin works, and what it can do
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
        properties:
          status: { type: string, enum: [ ok, degraded ] }
          version: { type: string, example: 1.0.0 }
          capabilities: { type: array, items: { type: string, enum: [ embedding, fts, ttl, pin, propagation ] } }
        required: [ status, version, capabilities ]
      '503':
        type: object
        properties:
          code: { type: string, enum: [ bad_request, not_found, forbidden, internal, unavailable ] }
          message: { type: string }
          details: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ code, message ]
  v1.upsertNamespace:
    route: PUT /v1/namespaces/:name
    summary: Create a namespace, or replace its settings
    description: A field that is left out is cleared. The memories stay.
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request:
      params:
        type: object
        properties: { name: { type: string, minLength: 1, maxLength: 256, pattern: '^[a-z]+:[A-Za-z0-9_:.\-]+$' } }
        required: [ name ]
      body:
        type: object
        properties:
          kind: { type: string, enum: [ workspace, team, org, custom ] }
          expires_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
          metadata: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ kind ]
    answers:
      '200':
        type: object
        properties:
          name: { type: string }
          kind: { type: string, enum: [ workspace, team, org, custom ] }
          expires_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
          metadata: { anyOf: [ { type: object }, { type: 'null' } ] }
          created_at: { type: string, format: date-time }
        required: [ name, kind, created_at ]
      '400':
        type: object
        properties:
          code: { type: string, enum: [ bad_request, not_found, forbidden, internal, unavailable ] }
          message: { type: string }
          details: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ code, message ]
  v1.patchNamespace:
    route: PATCH /v1/namespaces/:name
    summary: Change a namespace's expiry or metadata
    description: A field that is left out stays. Metadata is replaced whole.
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request:
      params:
        type: object
        properties: { name: { type: string, minLength: 1, maxLength: 256, pattern: '^[a-z]+:[A-Za-z0-9_:.\-]+$' } }
        required: [ name ]
      body:
        type: object
        properties:
          expires_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
          metadata: { anyOf: [ { type: object }, { type: 'null' } ] }
    answers:
      '200':
        type: object
        properties:
          name: { type: string }
          kind: { type: string, enum: [ workspace, team, org, custom ] }
          expires_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
          metadata: { anyOf: [ { type: object }, { type: 'null' } ] }
          created_at: { type: string, format: date-time }
        required: [ name, kind, created_at ]
      '404':
        type: object
        properties:
          code: { type: string, enum: [ bad_request, not_found, forbidden, internal, unavailable ] }
          message: { type: string }
          details: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ code, message ]
  v1.deleteNamespace:
    route: DELETE /v1/namespaces/:name
    summary: Delete a namespace and its memories
    metadata:
      hubAuth: none
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: none
    request:
      params:
        type: object
        properties: { name: { type: string, minLength: 1, maxLength: 256, pattern: '^[a-z]+:[A-Za-z0-9_:.\-]+$' } }
        required: [ name ]
    answers:
      '204': { type: 'null' }
      '404':
        type: object
        properties:
          code: { type: string, enum: [ bad_request, not_found, forbidden, internal, unavailable ] }
          message: { type: string }
          details: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ code, message ]
  v1.commitMemory:
    route: POST /v1/namespaces/:name/memories
    summary: Store a memory
    metadata:
      hubAuth: none
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: none
      repeatKey: id
      maxBodyBytes: 8388608
    request:
      params:
        type: object
        properties: { name: { type: string, minLength: 1, maxLength: 256, pattern: '^[a-z]+:[A-Za-z0-9_:.\-]+$' } }
        required: [ name ]
      body:
        type: object
        properties:
          id:
            description: Writing to an id that exists replaces that memory.
            anyOf: [ { type: string, format: uuid }, { type: 'null' } ]
          content: { type: string, minLength: 1 }
          kind: { type: string, enum: [ fact, summary, checkpoint ] }
          source: { type: string, enum: [ agent, runtime, user ] }
          expires_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
          propagation: { anyOf: [ { type: object }, { type: 'null' } ] }
          pin: { default: false, type: boolean }
          embedding: { anyOf: [ { type: array, items: { type: number } }, { type: 'null' } ] }
        required: [ content, kind, source ]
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
  v1.searchMemories:
    route: POST /v1/search
    summary: Search the named namespaces
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
      maxBodyBytes: 8388608
    request:
      body:
        type: object
        properties:
          namespaces: { minItems: 1, type: array, items: { type: string } }
          query: { type: string }
          kinds: { type: array, items: { type: string, enum: [ fact, summary, checkpoint ] } }
          limit: { minimum: 1, default: 20, type: integer, maximum: 100 }
          embedding: { anyOf: [ { type: array, items: { type: number } }, { type: 'null' } ] }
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
      '400':
        type: object
        properties:
          code: { type: string, enum: [ bad_request, not_found, forbidden, internal, unavailable ] }
          message: { type: string }
          details: { anyOf: [ { type: object }, { type: 'null' } ] }
        required: [ code, message ]
  v1.forgetMemory:
    route: DELETE /v1/memories/:id
    summary: Delete a memory, if it is in the namespace that asks
    metadata:
      hubAuth: none
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: none
    request:
      params: { type: object, properties: { id: { type: string, format: uuid } }, required: [ id ] }
      body:
        type: object
        properties: { requested_by_namespace: { type: string } }
        required: [ requested_by_namespace ]
    answers:
      '204': { type: 'null' }
      '403':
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
schemas: {}
