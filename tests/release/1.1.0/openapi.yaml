openapi: 3.0.3
info:
  title: flmhub
  version: '1'
  description: Cinemas, their screens and their certificates. To make KDMs, start
    from `kdm-targets` and follow `changes`. Press Authorize and paste a token to
    try any route.
paths:
  /api/v1/access-requests/:
    get:
      operationId: access_requests_list
      description: Those that you sent, or were sent.
      parameters:
      - in: query
        name: answered
        schema:
          type: boolean
        description: Only those that have an answer, or only those that await one.
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - access-requests
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAccessRequestList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: access_requests_create
      description: Ask an exhibitor for access. The answer is the same whether or
        not it is on this hub.
      tags:
      - access-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AccessRequestRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccessRequest'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/access-requests/{request_id}/:
    get:
      operationId: access_requests_retrieve
      description: One request.
      parameters:
      - in: path
        name: request_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - access-requests
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccessRequest'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/access-requests/{request_id}/decline/:
    post:
      operationId: access_requests_decline_create
      description: Say no.
      parameters:
      - in: path
        name: request_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - access-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DeclineRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccessRequest'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/access-requests/{request_id}/grant/:
    post:
      operationId: access_requests_grant_create
      description: Share cinemas with the distributor that asked.
      parameters:
      - in: path
        name: request_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - access-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GrantRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccessRequest'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/agents/:
    get:
      operationId: agents_list
      description: Your site agents.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - agents
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAgentList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: agents_create
      description: Add an agent. Give its code to `flmhub agent enrol`, on the machine
        in the cinema.
      tags:
      - agents
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AgentRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AgentCode'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/agents/{agent_id}/:
    get:
      operationId: agents_retrieve
      description: One of your agents.
      parameters:
      - in: path
        name: agent_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - agents
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Agent'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    delete:
      operationId: agents_destroy
      description: Revoke its credential and any code. It keeps its devices, for a
        machine that enrols with a new code.
      parameters:
      - in: path
        name: agent_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - agents
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/agents/{agent_id}/code/:
    post:
      operationId: agents_code_create
      description: A new code. The machine that uses it takes the place of the one
        enrolled before.
      parameters:
      - in: path
        name: agent_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - agents
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AgentCode'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/auditoriums/:
    get:
      operationId: auditoriums_list
      description: The auditoriums that you may see.
      parameters:
      - in: query
        name: alternate_id
        schema:
          type: string
          minLength: 1
        description: An alternate ID only.
      - in: query
        name: archived
        schema:
          type: boolean
        description: Those of archived facilities instead.
      - in: query
        name: audio_format
        schema:
          type: string
          minLength: 1
        description: Such as 51, 7.1 or ATMOS.
      - in: query
        name: circuit
        schema:
          type: string
          minLength: 1
        description: The whole name, in any case and accents.
      - in: query
        name: confirmed
        schema:
          type: boolean
        description: The suite's media block has itself shown the key on file.
      - in: query
        name: confirmed_since
        schema:
          type: string
          format: date-time
        description: It has shown that key at this time or later.
      - in: query
        name: country
        schema:
          type: string
          minLength: 1
        description: An ISO 3166 code, such as FR.
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: A device's chain ends before this day begins in UTC.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: A FacilityID or an alternate ID.
      - in: query
        name: has_3d
        schema:
          type: boolean
        description: The 3D system is working.
      - in: query
        name: has_4k
        schema:
          type: boolean
        description: A projector in service is 4K.
      - in: query
        name: has_closed_captions
        schema:
          type: boolean
      - in: query
        name: has_hearing_assistance
        schema:
          type: boolean
      - in: query
        name: has_narration
        schema:
          type: boolean
        description: Audio description (VI-N).
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
        description: The auditorium's number or name.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: query
        name: ready
        schema:
          type: boolean
        description: A KDM can be made for the suite. This takes in those in doubt.
      - in: query
        name: retired
        schema:
          type: boolean
        description: Retired ones instead.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the facility's name, circuit, city or IDs, in any case
          and accents.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
        description: Of a device.
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of a suite. An auditorium with none is not ready.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
      - in: query
        name: unconfirmed_since
        schema:
          type: string
          format: date-time
        description: It has not shown that key since this time, if ever.
      tags:
      - auditoriums
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuditoriumList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: auditoriums_create
      description: Add one.
      tags:
      - auditoriums
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AuditoriumRequest'
            examples:
              AScreen:
                value:
                  facility: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                  name: '3'
                  seating_capacity: 240
                  audio_formats:
                  - name: '71'
                summary: A screen
        required: true
      security:
      - token: []
      responses:
        '201':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Auditorium'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/auditoriums/{id}/:
    get:
      operationId: auditoriums_retrieve
      description: One, even if it is retired or archived.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this auditorium.
        required: true
      tags:
      - auditoriums
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Auditorium'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: auditoriums_update
      description: Send back what a GET gave, with your changes. Read-only fields
        are passed over.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this auditorium.
        required: true
      tags:
      - auditoriums
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AuditoriumRequest'
            examples:
              AScreen:
                value:
                  facility: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                  name: '3'
                  seating_capacity: 240
                  audio_formats:
                  - name: '71'
                summary: A screen
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Auditorium'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
    patch:
      operationId: auditoriums_partial_update
      description: Change the fields that you send. A list is replaced whole.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this auditorium.
        required: true
      tags:
      - auditoriums
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAuditoriumRequest'
            examples:
              AScreen:
                value:
                  facility: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                  name: '3'
                  seating_capacity: 240
                  audio_formats:
                  - name: '71'
                summary: A screen
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Auditorium'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
    delete:
      operationId: auditoriums_destroy
      description: 'Retire it, or archive a facility. Nothing is erased: `reinstate`
        brings it back.'
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this auditorium.
        required: true
      - in: query
        name: reason
        schema:
          type: string
          maxLength: 2000
        description: Why, for the history.
      tags:
      - auditoriums
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/auditoriums/{id}/reinstate/:
    post:
      operationId: auditoriums_reinstate_create
      description: Undo a DELETE, for all that it took.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this auditorium.
        required: true
      tags:
      - auditoriums
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Auditorium'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/bookings/:
    get:
      operationId: bookings_list
      description: A distributor's own bookings, or those of an exhibitor's screens
        in the coming week.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - bookings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBookingList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: bookings_create
      description: Book a film on screens, given as `suites`, as lines, or both.
      tags:
      - bookings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewBookingRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Booking'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/bookings/{booking_id}/:
    get:
      operationId: bookings_retrieve
      description: One booking.
      parameters:
      - in: path
        name: booking_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - bookings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Booking'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: bookings_partial_update
      description: Change what is given. `suites` and `screens` are added to those
        that it has.
      parameters:
      - in: path
        name: booking_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - bookings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedNewBookingRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Booking'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
    delete:
      operationId: bookings_destroy
      description: Delete the booking. Its KDMs stay in the register.
      parameters:
      - in: path
        name: booking_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - bookings
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/bookings/{booking_id}/counts/:
    get:
      operationId: bookings_counts_retrieve
      description: How many of its screens stand how. The figures add up to all that
        are booked.
      parameters:
      - in: path
        name: booking_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - bookings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tally'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/bookings/{booking_id}/recipients/:
    get:
      operationId: bookings_recipients_retrieve
      description: The recipients of the screens that are not covered, as a file.
      parameters:
      - in: path
        name: booking_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: format
        schema:
          enum:
          - chains
          - st430-16
          - st430-7
          - flmx
          - csv
          - xlsx
          - dcpomatic
          type: string
          x-spec-enum-id: 3cad30e6085f15d8
          default: chains
          minLength: 1
        description: |-
          * `chains` - chains
          * `st430-16` - st430-16
          * `st430-7` - st430-7
          * `flmx` - flmx
          * `csv` - csv
          * `xlsx` - xlsx
          * `dcpomatic` - dcpomatic
      tags:
      - bookings
      security:
      - token: []
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/bookings/{booking_id}/screens/:
    get:
      operationId: bookings_screens_list
      description: Whether each booked screen has working keys, and if not, why.
      parameters:
      - in: path
        name: booking_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: coverage
        schema:
          enum:
          - not_ready
          - missing
          - stale
          - short
          - covered
          type: string
          x-spec-enum-id: ae899a18b7821aa4
          minLength: 1
        description: |-
          * `not_ready` - Screen not ready
          * `missing` - No KDM
          * `stale` - KDM stale
          * `short` - KDM too short
          * `covered` - Covered
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: on_server
        schema:
          enum:
          - 'no'
          - unknown
          - unverified
          - 'yes'
          type: string
          x-spec-enum-id: 9a00c9556f1af0bf
          minLength: 1
        description: |-
          * `no` - Not on the server
          * `unknown` - No word from the server
          * `unverified` - Some KDM is on the server
          * `yes` - On the server
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - bookings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBookedScreenList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/bookings/{booking_id}/screens/{line_id}/:
    delete:
      operationId: bookings_screens_destroy
      description: Take a screen out of the booking.
      parameters:
      - in: path
        name: booking_id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: line_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - bookings
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/changes/:
    get:
      operationId: changes_list
      description: Each facility that changed, came into your sight or left it since
        the cursor, oldest first.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: From the last answer. Without it, all that you see now.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
          default: 100
        description: At most 500 are given.
      tags:
      - changes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ChangePage'
              examples:
                AMediaBlockWasSwapped:
                  value:
                    results:
                    - facility_id: urn:x-facilityID:example.com:odeum
                      facility: 0198c0de-5a10-7c3e-9b1f-2f6d8a41c7e5
                      kind: updated
                      recipients_changed: true
                      rekeyed_auditoriums:
                      - '4'
                      time_zone_changed: false
                      delivery_methods_changed: false
                      auditorium_events:
                      - auditorium: '4'
                        event: keys_changed
                        was: null
                      identity_contested: false
                      new_facility_id: null
                      revision: 12
                      modified: '2026-03-05T09:30:00+00:00'
                      flm: https://flm.example.com/api/v1/facilities/0198c0de-5a10-7c3e-9b1f-2f6d8a41c7e5/flm/
                    cursor: AAZMQ5rT0gAABkxDmtPSAAAGTEOa09IAq1Zt0x3k
                    more: false
                  summary: A media block was swapped
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/closures/:
    get:
      operationId: closures_list
      description: The days on which screens and facilities are closed.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: query
        name: since
        schema:
          type: string
          format: date
        description: Those that last until this day or longer.
      tags:
      - closures
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedClosureList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: closures_create
      description: Close a screen or a facility between two days.
      tags:
      - closures
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClosureRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Closure'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/closures/{id}/:
    get:
      operationId: closures_retrieve
      description: One closure.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this closure.
        required: true
      tags:
      - closures
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Closure'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: closures_partial_update
      description: Change its days.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this closure.
        required: true
      tags:
      - closures
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedClosureDaysRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Closure'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
    delete:
      operationId: closures_destroy
      description: Call it off.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this closure.
        required: true
      tags:
      - closures
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/:
    get:
      operationId: devices_list
      description: The devices that you may see.
      parameters:
      - in: query
        name: alternate_id
        schema:
          type: string
          minLength: 1
        description: An alternate ID only.
      - in: query
        name: archived
        schema:
          type: boolean
        description: Those of archived facilities instead.
      - in: query
        name: audio_format
        schema:
          type: string
          minLength: 1
        description: Such as 51, 7.1 or ATMOS.
      - in: query
        name: auditorium
        schema:
          type: string
          format: uuid
        description: Our ID of the auditorium.
      - in: query
        name: circuit
        schema:
          type: string
          minLength: 1
        description: The whole name, in any case and accents.
      - in: query
        name: confirmed
        schema:
          type: boolean
        description: The suite's media block has itself shown the key on file.
      - in: query
        name: confirmed_since
        schema:
          type: string
          format: date-time
        description: It has shown that key at this time or later.
      - in: query
        name: country
        schema:
          type: string
          minLength: 1
        description: An ISO 3166 code, such as FR.
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: A device's chain ends before this day begins in UTC.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: A FacilityID or an alternate ID.
      - in: query
        name: has_3d
        schema:
          type: boolean
        description: The 3D system is working.
      - in: query
        name: has_4k
        schema:
          type: boolean
        description: A projector in service is 4K.
      - in: query
        name: has_closed_captions
        schema:
          type: boolean
      - in: query
        name: has_hearing_assistance
        schema:
          type: boolean
      - in: query
        name: has_narration
        schema:
          type: boolean
        description: Audio description (VI-N).
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: query
        name: ready
        schema:
          type: boolean
        description: A KDM can be made for the suite. This takes in those in doubt.
      - in: query
        name: retired
        schema:
          type: boolean
        description: Retired ones instead.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the facility's name, circuit, city or IDs, in any case
          and accents.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
        description: Of a device.
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of a suite. An auditorium with none is not ready.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: suite
        schema:
          type: string
          format: uuid
        description: Our ID of the suite.
      - in: query
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
      - in: query
        name: type
        schema:
          type: string
          minLength: 1
        description: Such as SM or PR.
      - in: query
        name: unconfirmed_since
        schema:
          type: string
          format: date-time
        description: It has not shown that key since this time, if ever.
      tags:
      - devices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDeviceList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: devices_create
      description: Add one.
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DeviceRequest'
            examples:
              AMediaBlock:
                value:
                  suite: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                  type: SM
                  manufacturer: Acme
                  model: IMB-2
                  serial: '004711'
                  components:
                  - kind: Firmware
                    description: Security firmware
                    version: '2.1'
                summary: A media block
      security:
      - token: []
      responses:
        '201':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Device'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/chain/:
    get:
      operationId: devices_chain_retrieve
      description: The chain of the device's certificate, leaf first. 409 if it is
        blocked, or your trust policy refuses it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      security:
      - token: []
      responses:
        '200':
          content:
            application/x-pem-file:
              schema:
                type: string
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/devices/{id}/confirmation/:
    get:
      operationId: devices_confirmation_retrieve
      description: What speaks against a media block's certificate, and who has confirmed
        it. 404 if it gets no keys.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evidence'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: devices_confirmation_create
      description: Say that this is the right unit. That holds until the evidence
        changes. 400 if nothing is in doubt.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ConfirmRequest'
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evidence'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/fetch/:
    get:
      operationId: devices_fetch_retrieve
      description: What came of the latest fetch for this device. 404 if there was
        none.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fetch'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: devices_fetch_create
      description: Fetch its certificate from its maker, by its serial. What arrives
        is only an offer.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fetch'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/fetch/accept/:
    post:
      operationId: devices_fetch_accept_create
      description: Give the device the certificate on offer.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AcceptOfferRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fetch'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/fetch/decline/:
    post:
      operationId: devices_fetch_decline_create
      description: Leave the device as it is. Only a fetch for this device alone offers
        that certificate again.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DeclineOfferRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fetch'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/history/:
    get:
      operationId: devices_history_retrieve
      description: Where the unit has been, in all of your facilities, newest first.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UnitHistory'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/devices/{id}/omb/:
    get:
      operationId: devices_omb_retrieve
      description: Where the device is polled, and what it last said. 404 while it
        has no address.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Omb'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: devices_omb_update
      description: Poll the device at this address from now on. The interval, protocol
        and agent stay unless given.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OmbRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Omb'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
    delete:
      operationId: devices_omb_destroy
      description: Stop polling the device, and forget its polls.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/omb/approve/:
    post:
      operationId: devices_omb_approve_create
      description: Put the pending certificate into the FLM. 400 if another is pending
        by now.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OmbDecisionRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Omb'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/omb/poll/:
    post:
      operationId: devices_omb_poll_create
      description: Queue a poll. It is done when `last_poll.at` has moved.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Omb'
          description: ''
        '503':
          description: The broker is down.
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/omb/reject/:
    post:
      operationId: devices_omb_reject_create
      description: Keep the certificate on file, and do not ask about the pending
        one again.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OmbDecisionRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Omb'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/put-in/:
    post:
      operationId: devices_put_in_create
      description: Put a spare, repaired or retired unit in service, in any of your
        facilities, with its certificates.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PutInRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Moved'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/take-out/:
    post:
      operationId: devices_take_out_create
      description: Send a unit to a shelf, to repair or into retirement. It leaves
        the FLM.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TakeOutRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Moved'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/devices/{id}/:
    get:
      operationId: devices_retrieve
      description: One, even if it is retired or archived.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this device.
        required: true
      tags:
      - devices
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Device'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: devices_update
      description: Send back what a GET gave, with your changes. Read-only fields
        are passed over.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this device.
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DeviceRequest'
            examples:
              AMediaBlock:
                value:
                  suite: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                  type: SM
                  manufacturer: Acme
                  model: IMB-2
                  serial: '004711'
                  components:
                  - kind: Firmware
                    description: Security firmware
                    version: '2.1'
                summary: A media block
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Device'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
    patch:
      operationId: devices_partial_update
      description: Change the fields that you send. A list is replaced whole.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this device.
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDeviceRequest'
            examples:
              AMediaBlock:
                value:
                  suite: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                  type: SM
                  manufacturer: Acme
                  model: IMB-2
                  serial: '004711'
                  components:
                  - kind: Firmware
                    description: Security firmware
                    version: '2.1'
                summary: A media block
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Device'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
    delete:
      operationId: devices_destroy
      description: 'Retire it, or archive a facility. Nothing is erased: `reinstate`
        brings it back.'
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this device.
        required: true
      - in: query
        name: reason
        schema:
          type: string
          maxLength: 2000
        description: Why, for the history.
      tags:
      - devices
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/devices/{id}/certificates/:
    get:
      operationId: devices_certificates_list
      description: Every certificate that the device holds or once held, oldest first.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this device.
        required: true
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - devices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedHeldCertificateList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: devices_certificates_create
      description: |-
        Replace the device's certificate with those of a file, and answer with the new recipient.

        Of several units in the file, the one with the device's serial is taken. The ETags are the device's.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this device.
        required: true
      tags:
      - devices
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Certificate'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/devices/{id}/recipient/:
    put:
      operationId: devices_recipient_update
      description: Have KDMs made for another of the leaves that the device holds.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this device.
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RecipientRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Device'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/devices/{id}/reinstate/:
    post:
      operationId: devices_reinstate_create
      description: Undo a DELETE, for all that it took.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this device.
        required: true
      tags:
      - devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Device'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/distributors/:
    get:
      operationId: distributors_list
      description: The distributors that chose to be listed, and those that you share
        with.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - distributors
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOrganisationList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/downloads/chains/:
    get:
      operationId: downloads_chains_retrieve
      description: A zip of the recipient's chain of each target that the filters
        find, in a folder for each facility.
      parameters:
      - in: query
        name: alternate_id
        schema:
          type: string
          minLength: 1
        description: An alternate ID only.
      - in: query
        name: audio_format
        schema:
          type: string
          minLength: 1
        description: Such as 51, 7.1 or ATMOS.
      - in: query
        name: auditorium
        schema:
          type: string
          minLength: 1
        description: Its number or name.
      - in: query
        name: circuit
        schema:
          type: string
          minLength: 1
        description: The whole name, in any case and accents.
      - in: query
        name: confirmed
        schema:
          type: boolean
        description: The suite's media block has itself shown the key on file.
      - in: query
        name: confirmed_since
        schema:
          type: string
          format: date-time
        description: It has shown that key at this time or later.
      - in: query
        name: country
        schema:
          type: string
          minLength: 1
        description: An ISO 3166 code, such as FR.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: A device's chain ends before this day begins in UTC.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: A FacilityID or an alternate ID.
      - in: query
        name: has_3d
        schema:
          type: boolean
        description: The 3D system is working.
      - in: query
        name: has_4k
        schema:
          type: boolean
        description: A projector in service is 4K.
      - in: query
        name: has_closed_captions
        schema:
          type: boolean
      - in: query
        name: has_hearing_assistance
        schema:
          type: boolean
      - in: query
        name: has_narration
        schema:
          type: boolean
        description: Audio description (VI-N).
      - in: query
        name: ready
        schema:
          type: boolean
        description: A KDM can be made for the suite. This takes in those in doubt.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the facility's name, circuit, city or IDs, in any case
          and accents.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
        description: Of a device.
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of a suite. An auditorium with none is not ready.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: suite
        schema:
          type: string
          format: uuid
        description: Our ID of the suite.
      - in: query
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
      - in: query
        name: unconfirmed_since
        schema:
          type: string
          format: date-time
        description: It has not shown that key since this time, if ever.
      - in: query
        name: window_end
        schema:
          type: string
          minLength: 1
          pattern: ^2[0-9]{3}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?$
        description: Its last day, which counts to its last second, or a time.
      - in: query
        name: window_start
        schema:
          type: string
          minLength: 1
          pattern: ^2[0-9]{3}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?$
        description: The booking's first day, or a time, on each cinema's own clock.
      tags:
      - downloads
      security:
      - token: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/downloads/fleet/:
    get:
      operationId: downloads_fleet_retrieve
      description: The fleet's rows as a spreadsheet, or their counts if `group` is
        given.
      parameters:
      - in: query
        name: component
        schema:
          type: string
          minLength: 1
        description: The description of a component that has a version.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: The chain ends before this day begins in UTC.
      - in: query
        name: expires_from
        schema:
          type: string
          format: date
        description: The chain ends on this day in UTC, or later.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: format
        schema:
          enum:
          - xlsx
          - csv
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          default: csv
          minLength: 1
        description: |-
          * `xlsx` - xlsx
          * `csv` - csv
      - in: query
        name: group
        schema:
          type: array
          items:
            enum:
            - cinema
            - screen
            - type
            - place
            - maker
            - model
            - serial
            - version
            - expires
            - state
            - reason
            - seen
            type: string
            description: |-
              * `cinema` - cinema
              * `screen` - screen
              * `type` - type
              * `place` - place
              * `maker` - maker
              * `model` - model
              * `serial` - serial
              * `version` - version
              * `expires` - expires
              * `state` - state
              * `reason` - reason
              * `seen` - seen
            x-spec-enum-id: 519a255a170e21cf
          maxItems: 3
        description: Columns to count the rows by.
      - in: query
        name: maker
        schema:
          type: string
          minLength: 1
        description: As it is spelt on file.
      - in: query
        name: model
        schema:
          type: string
          minLength: 1
        description: As it is spelt on file.
      - in: query
        name: place
        schema:
          enum:
          - suite
          - auditorium
          - facility
          - unassigned
          - out_of_service
          - shelf
          - repair
          type: string
          x-spec-enum-id: 73c5a68261b564d0
          minLength: 1
        description: |-
          Where the unit stands.

          * `suite` - suite
          * `auditorium` - auditorium
          * `facility` - facility
          * `unassigned` - unassigned
          * `out_of_service` - out_of_service
          * `shelf` - shelf
          * `repair` - repair
      - in: query
        name: reason
        schema:
          enum:
          - no_media_block
          - no_certificate
          - unfit
          - out_of_date
          - distrusted
          - no_picture
          - another_unit
          - another_audio_unit
          - another_key
          - stray_key
          - another_serial
          - overruled
          - another_suite
          - contested
          - none
          type: string
          x-spec-enum-id: 016aa4fb869b4859
          minLength: 1
        description: |-
          The first reason for that state.

          * `no_media_block` - no_media_block
          * `no_certificate` - no_certificate
          * `unfit` - unfit
          * `out_of_date` - out_of_date
          * `distrusted` - distrusted
          * `no_picture` - no_picture
          * `another_unit` - another_unit
          * `another_audio_unit` - another_audio_unit
          * `another_key` - another_key
          * `stray_key` - stray_key
          * `another_serial` - another_serial
          * `overruled` - overruled
          * `another_suite` - another_suite
          * `contested` - contested
          * `none` - none
      - in: query
        name: screen
        schema:
          type: string
          minLength: 1
        description: The auditorium's number or name.
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
          maxLength: 500
        description: Words of the cinema's name, city or IDs, or of the maker, model
          or serial.
      - in: query
        name: seen_before
        schema:
          type: string
          format: date
        description: It last answered before this day.
      - in: query
        name: seen_from
        schema:
          type: string
          format: date
        description: The unit last answered a poll on this day in UTC, or later.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
      - in: query
        name: sort
        schema:
          enum:
          - cinema
          - -cinema
          - screen
          - -screen
          - type
          - -type
          - place
          - -place
          - maker
          - -maker
          - model
          - -model
          - serial
          - -serial
          - version
          - -version
          - expires
          - -expires
          - state
          - -state
          - reason
          - -reason
          - seen
          - -seen
          type: string
          x-spec-enum-id: 5a1bbdc20785e5f6
          default: cinema
          minLength: 1
        description: |-
          A column; with a minus, backwards.

          * `cinema` - cinema
          * `-cinema` - -cinema
          * `screen` - screen
          * `-screen` - -screen
          * `type` - type
          * `-type` - -type
          * `place` - place
          * `-place` - -place
          * `maker` - maker
          * `-maker` - -maker
          * `model` - model
          * `-model` - -model
          * `serial` - serial
          * `-serial` - -serial
          * `version` - version
          * `-version` - -version
          * `expires` - expires
          * `-expires` - -expires
          * `state` - state
          * `-state` - -state
          * `reason` - reason
          * `-reason` - -reason
          * `seen` - seen
          * `-seen` - -seen
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of the unit's suite.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: type
        schema:
          type: string
          minLength: 1
        description: Such as SM or PR.
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: Of any component, or of the one that `component` names.
      - in: query
        name: without
        schema:
          type: array
          items:
            enum:
            - screen
            - type
            - place
            - maker
            - model
            - serial
            - version
            - expires
            - state
            - reason
            - seen
            type: string
            description: |-
              * `screen` - screen
              * `type` - type
              * `place` - place
              * `maker` - maker
              * `model` - model
              * `serial` - serial
              * `version` - version
              * `expires` - expires
              * `state` - state
              * `reason` - reason
              * `seen` - seen
            x-spec-enum-id: 8372540f109900ca
          maxItems: 50
        description: Columns that are empty.
      tags:
      - downloads
      security:
      - token: []
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/downloads/flms/:
    get:
      operationId: downloads_flms_retrieve
      description: A zip of the current FLM of each facility that the filters find.
      parameters:
      - in: query
        name: alternate_id
        schema:
          type: string
          minLength: 1
        description: An alternate ID only.
      - in: query
        name: audio_format
        schema:
          type: string
          minLength: 1
        description: Such as 51, 7.1 or ATMOS.
      - in: query
        name: circuit
        schema:
          type: string
          minLength: 1
        description: The whole name, in any case and accents.
      - in: query
        name: confirmed
        schema:
          type: boolean
        description: The suite's media block has itself shown the key on file.
      - in: query
        name: confirmed_since
        schema:
          type: string
          format: date-time
        description: It has shown that key at this time or later.
      - in: query
        name: country
        schema:
          type: string
          minLength: 1
        description: An ISO 3166 code, such as FR.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: A device's chain ends before this day begins in UTC.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: A FacilityID or an alternate ID.
      - in: query
        name: format
        schema:
          enum:
          - st430-16
          - st430-7
          - flmx
          type: string
          x-spec-enum-id: c100eba2ff298ac4
          default: st430-16
          minLength: 1
        description: |-
          * `st430-16` - st430-16
          * `st430-7` - st430-7
          * `flmx` - flmx
      - in: query
        name: has_3d
        schema:
          type: boolean
        description: The 3D system is working.
      - in: query
        name: has_4k
        schema:
          type: boolean
        description: A projector in service is 4K.
      - in: query
        name: has_closed_captions
        schema:
          type: boolean
      - in: query
        name: has_hearing_assistance
        schema:
          type: boolean
      - in: query
        name: has_narration
        schema:
          type: boolean
        description: Audio description (VI-N).
      - in: query
        name: ready
        schema:
          type: boolean
        description: A KDM can be made for the suite. This takes in those in doubt.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the facility's name, circuit, city or IDs, in any case
          and accents.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
        description: Of a device.
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of a suite. An auditorium with none is not ready.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
      - in: query
        name: unconfirmed_since
        schema:
          type: string
          format: date-time
        description: It has not shown that key since this time, if ever.
      tags:
      - downloads
      security:
      - token: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/downloads/kdms/:
    get:
      operationId: downloads_kdms_retrieve
      description: A zip of the current KDMs that have not ended, in a folder for
        each facility.
      parameters:
      - in: query
        name: cpl_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of that cinema.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: The FacilityID of the cinema that it is or was for.
      - in: query
        name: message_id
        schema:
          type: string
          minLength: 1
      tags:
      - downloads
      security:
      - token: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/downloads/list/:
    get:
      operationId: downloads_list_retrieve
      description: The facilities that the filters find, as a spreadsheet or as DCP-o-matic's
        cinema list.
      parameters:
      - in: query
        name: alternate_id
        schema:
          type: string
          minLength: 1
        description: An alternate ID only.
      - in: query
        name: audio_format
        schema:
          type: string
          minLength: 1
        description: Such as 51, 7.1 or ATMOS.
      - in: query
        name: circuit
        schema:
          type: string
          minLength: 1
        description: The whole name, in any case and accents.
      - in: query
        name: confirmed
        schema:
          type: boolean
        description: The suite's media block has itself shown the key on file.
      - in: query
        name: confirmed_since
        schema:
          type: string
          format: date-time
        description: It has shown that key at this time or later.
      - in: query
        name: country
        schema:
          type: string
          minLength: 1
        description: An ISO 3166 code, such as FR.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: A device's chain ends before this day begins in UTC.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: A FacilityID or an alternate ID.
      - in: query
        name: format
        schema:
          enum:
          - csv
          - xlsx
          - dcpomatic
          type: string
          x-spec-enum-id: 50bcf0b6b36bfb58
          default: csv
          minLength: 1
        description: |-
          * `csv` - csv
          * `xlsx` - xlsx
          * `dcpomatic` - dcpomatic
      - in: query
        name: has_3d
        schema:
          type: boolean
        description: The 3D system is working.
      - in: query
        name: has_4k
        schema:
          type: boolean
        description: A projector in service is 4K.
      - in: query
        name: has_closed_captions
        schema:
          type: boolean
      - in: query
        name: has_hearing_assistance
        schema:
          type: boolean
      - in: query
        name: has_narration
        schema:
          type: boolean
        description: Audio description (VI-N).
      - in: query
        name: ready
        schema:
          type: boolean
        description: A KDM can be made for the suite. This takes in those in doubt.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the facility's name, circuit, city or IDs, in any case
          and accents.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
        description: Of a device.
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of a suite. An auditorium with none is not ready.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
      - in: query
        name: unconfirmed_since
        schema:
          type: string
          format: date-time
        description: It has not shown that key since this time, if ever.
      tags:
      - downloads
      security:
      - token: []
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/facilities/:
    get:
      operationId: facilities_list
      description: The facilities that you may see. Filters on screens must all hold
        of one screen.
      parameters:
      - in: query
        name: alternate_id
        schema:
          type: string
          minLength: 1
        description: An alternate ID only.
      - in: query
        name: archived
        schema:
          type: boolean
        description: Those of archived facilities instead.
      - in: query
        name: audio_format
        schema:
          type: string
          minLength: 1
        description: Such as 51, 7.1 or ATMOS.
      - in: query
        name: circuit
        schema:
          type: string
          minLength: 1
        description: The whole name, in any case and accents.
      - in: query
        name: confirmed
        schema:
          type: boolean
        description: The suite's media block has itself shown the key on file.
      - in: query
        name: confirmed_since
        schema:
          type: string
          format: date-time
        description: It has shown that key at this time or later.
      - in: query
        name: country
        schema:
          type: string
          minLength: 1
        description: An ISO 3166 code, such as FR.
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: A device's chain ends before this day begins in UTC.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: A FacilityID or an alternate ID.
      - in: query
        name: has_3d
        schema:
          type: boolean
        description: The 3D system is working.
      - in: query
        name: has_4k
        schema:
          type: boolean
        description: A projector in service is 4K.
      - in: query
        name: has_closed_captions
        schema:
          type: boolean
      - in: query
        name: has_hearing_assistance
        schema:
          type: boolean
      - in: query
        name: has_narration
        schema:
          type: boolean
        description: Audio description (VI-N).
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: query
        name: ready
        schema:
          type: boolean
        description: A KDM can be made for the suite. This takes in those in doubt.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the facility's name, circuit, city or IDs, in any case
          and accents.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
        description: Of a device.
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of a suite. An auditorium with none is not ready.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
      - in: query
        name: unconfirmed_since
        schema:
          type: string
          format: date-time
        description: It has not shown that key since this time, if ever.
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFacilityList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: facilities_create
      description: Add one.
      tags:
      - facilities
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FacilityRequest'
            examples:
              ACinema:
                value:
                  name: Odeum
                  circuit: Riverside
                  time_zone: Europe/Berlin
                  alternate_ids:
                  - urn:example:booking:7
                  addresses:
                  - kind: physical
                    street: Uferweg 1
                    city: Köln
                    country: DE
                  contacts:
                  - name: Booth
                    email: booth@example.com
                  delivery_methods:
                  - purpose: kdm
                    emails:
                    - address: keys@example.com
                  reason: Opens in May
                summary: A cinema
      security:
      - token: []
      responses:
        '201':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Facility'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/facilities/{facility_id}/attach/:
    post:
      operationId: facilities_attach
      description: Follow the source again, which replaces what was edited here.
      parameters:
      - in: path
        name: facility_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MirroredCinema'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/facilities/{facility_id}/detach/:
    post:
      operationId: facilities_detach
      description: Stop following the source. An exhibitor can then edit the cinema;
        a distributor no longer sees it.
      parameters:
      - in: path
        name: facility_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MirroredCinema'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/facilities/{facility_id}/overrides/:
    get:
      operationId: facilities_overrides_list
      description: How a mirrored cinema differs from its source.
      parameters:
      - in: path
        name: facility_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OverrideList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: facilities_overrides_create
      description: Override a value until the source agrees. Post it again to hold
        to one that was overtaken.
      parameters:
      - in: path
        name: facility_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - facilities
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewOverrideRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Override'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/facilities/{id}/flm/:
    get:
      operationId: facilities_flm_retrieve
      description: The facility's current FLM. In ST 430-16, the same revision is
        always the same bytes.
      parameters:
      - in: query
        name: annotation
        schema:
          type: string
          minLength: 1
        description: 'For st430-7: its AnnotationText.'
      - in: query
        name: auditorium
        schema:
          type: array
          items:
            type: string
            minLength: 1
        description: 'For st430-7: only these, by number or name.'
      - in: query
        name: certificates_only
        schema:
          type: boolean
        description: 'For st430-7: leave out the devices’ descriptions.'
      - in: query
        name: format
        schema:
          enum:
          - st430-16
          - st430-7
          - flmx
          type: string
          x-spec-enum-id: c100eba2ff298ac4
          default: st430-16
          minLength: 1
        description: |-
          * `st430-16` - st430-16
          * `st430-7` - st430-7
          * `flmx` - flmx
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/xml:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '304':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/facilities/{id}/merge/:
    post:
      operationId: facilities_merge_create
      description: Take in another record of the same cinema. Its FacilityID becomes
        an alternate of this one.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - facilities
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MergeRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/facilities/{id}/revisions/:
    get:
      operationId: facilities_revisions_list
      description: The facility's revisions, newest first.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRevisionList'
              examples:
                AMediaBlockWasSwapped:
                  value:
                    results:
                    - number: 4
                      message_id: urn:uuid:6f1c2a9e-3b7d-4c58-9e20-a4d5b6c7e8f9
                      issued_at: '2027-03-22T09:15:30+00:00'
                      source: api
                      recipients_changed: true
                      rekeyed_auditoriums:
                      - '1'
                      auditorium_events:
                      - auditorium: '1'
                        event: keys_changed
                        was: null
                      author: token “TMS” (flm_3fa85f…)
                      reason: Media block swap
                    next: null
                  summary: A media block was swapped
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/facilities/{id}/revisions/{number}/:
    get:
      operationId: facilities_revisions_retrieve
      description: One revision. Its FLM is at `flm/` below it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Revision'
              examples:
                AMediaBlockWasSwapped:
                  value:
                    number: 4
                    message_id: urn:uuid:6f1c2a9e-3b7d-4c58-9e20-a4d5b6c7e8f9
                    issued_at: '2027-03-22T09:15:30+00:00'
                    source: api
                    recipients_changed: true
                    rekeyed_auditoriums:
                    - '1'
                    auditorium_events:
                    - auditorium: '1'
                      event: keys_changed
                      was: null
                    author: token “TMS” (flm_3fa85f…)
                    reason: Media block swap
                  summary: A media block was swapped
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/facilities/{id}/revisions/{number}/differences/:
    get:
      operationId: facilities_revisions_differences_retrieve
      description: What differs in this revision from another.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: number
        schema:
          type: integer
        required: true
      - in: query
        name: since
        schema:
          type: integer
          minimum: 1
        description: Any other revision. The one before, unless given.
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Differences'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/facilities/{id}/revisions/{number}/flm/:
    get:
      operationId: facilities_revisions_flm_retrieve
      description: The FLM of any revision.
      parameters:
      - in: query
        name: annotation
        schema:
          type: string
          minLength: 1
        description: 'For st430-7: its AnnotationText.'
      - in: query
        name: auditorium
        schema:
          type: array
          items:
            type: string
            minLength: 1
        description: 'For st430-7: only these, by number or name.'
      - in: query
        name: certificates_only
        schema:
          type: boolean
        description: 'For st430-7: leave out the devices’ descriptions.'
      - in: query
        name: format
        schema:
          enum:
          - st430-16
          - st430-7
          - flmx
          type: string
          x-spec-enum-id: c100eba2ff298ac4
          default: st430-16
          minLength: 1
        description: |-
          * `st430-16` - st430-16
          * `st430-7` - st430-7
          * `flmx` - flmx
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/xml:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '304':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/facilities/{id}/revisions/{number}/restore/:
    post:
      operationId: facilities_revisions_restore_create
      description: Make the facility what it was then, as a new revision. If-Match
        takes the latest FLM's ETag.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - facilities
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/facilities/{id}/:
    get:
      operationId: facilities_retrieve
      description: One, even if it is retired or archived.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this cinema.
        required: true
      tags:
      - facilities
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Facility'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: facilities_update
      description: Send back what a GET gave, with your changes. Read-only fields
        are passed over.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this cinema.
        required: true
      tags:
      - facilities
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FacilityRequest'
            examples:
              ACinema:
                value:
                  name: Odeum
                  circuit: Riverside
                  time_zone: Europe/Berlin
                  alternate_ids:
                  - urn:example:booking:7
                  addresses:
                  - kind: physical
                    street: Uferweg 1
                    city: Köln
                    country: DE
                  contacts:
                  - name: Booth
                    email: booth@example.com
                  delivery_methods:
                  - purpose: kdm
                    emails:
                    - address: keys@example.com
                  reason: Opens in May
                summary: A cinema
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Facility'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
    patch:
      operationId: facilities_partial_update
      description: Change the fields that you send. A list is replaced whole.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this cinema.
        required: true
      tags:
      - facilities
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFacilityRequest'
            examples:
              ACinema:
                value:
                  name: Odeum
                  circuit: Riverside
                  time_zone: Europe/Berlin
                  alternate_ids:
                  - urn:example:booking:7
                  addresses:
                  - kind: physical
                    street: Uferweg 1
                    city: Köln
                    country: DE
                  contacts:
                  - name: Booth
                    email: booth@example.com
                  delivery_methods:
                  - purpose: kdm
                    emails:
                    - address: keys@example.com
                  reason: Opens in May
                summary: A cinema
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Facility'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
    delete:
      operationId: facilities_destroy
      description: 'Retire it, or archive a facility. Nothing is erased: `reinstate`
        brings it back.'
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this cinema.
        required: true
      - in: query
        name: reason
        schema:
          type: string
          maxLength: 2000
        description: Why, for the history.
      tags:
      - facilities
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/facilities/{id}/reinstate/:
    post:
      operationId: facilities_reinstate_create
      description: Undo a DELETE, for all that it took.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this cinema.
        required: true
      tags:
      - facilities
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Facility'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/fetches/:
    get:
      operationId: fetches_list
      description: What was last asked of the makers for each device, and what came
        of it.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: query
        name: state
        schema:
          enum:
          - offered
          - failed
          - due
          - nothing_new
          - declined
          - accepted
          type: string
          x-spec-enum-id: c421dcc11a5555df
          minLength: 1
        description: |-
          * `offered` - Waits for you
          * `failed` - Failed
          * `due` - Being fetched
          * `nothing_new` - Already on file
          * `declined` - Declined
          * `accepted` - Accepted
      tags:
      - fetches
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFetchList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: fetches_create
      description: Fetch for all your devices that lack a certificate, or whose own
        is expiring.
      tags:
      - fetches
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Asked'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/fleet/:
    get:
      operationId: fleet_retrieve
      description: Every unit, and every screen that lacks a suite or has an empty
        one.
      parameters:
      - in: query
        name: component
        schema:
          type: string
          minLength: 1
        description: The description of a component that has a version.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: The chain ends before this day begins in UTC.
      - in: query
        name: expires_from
        schema:
          type: string
          format: date
        description: The chain ends on this day in UTC, or later.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: maker
        schema:
          type: string
          minLength: 1
        description: As it is spelt on file.
      - in: query
        name: model
        schema:
          type: string
          minLength: 1
        description: As it is spelt on file.
      - in: query
        name: offset
        schema:
          type: integer
          maximum: 10000000
          minimum: 0
          default: 0
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
          default: 100
        description: 100 unless given, and at most 500.
      - in: query
        name: place
        schema:
          enum:
          - suite
          - auditorium
          - facility
          - unassigned
          - out_of_service
          - shelf
          - repair
          type: string
          x-spec-enum-id: 73c5a68261b564d0
          minLength: 1
        description: |-
          Where the unit stands.

          * `suite` - suite
          * `auditorium` - auditorium
          * `facility` - facility
          * `unassigned` - unassigned
          * `out_of_service` - out_of_service
          * `shelf` - shelf
          * `repair` - repair
      - in: query
        name: reason
        schema:
          enum:
          - no_media_block
          - no_certificate
          - unfit
          - out_of_date
          - distrusted
          - no_picture
          - another_unit
          - another_audio_unit
          - another_key
          - stray_key
          - another_serial
          - overruled
          - another_suite
          - contested
          - none
          type: string
          x-spec-enum-id: 016aa4fb869b4859
          minLength: 1
        description: |-
          The first reason for that state.

          * `no_media_block` - no_media_block
          * `no_certificate` - no_certificate
          * `unfit` - unfit
          * `out_of_date` - out_of_date
          * `distrusted` - distrusted
          * `no_picture` - no_picture
          * `another_unit` - another_unit
          * `another_audio_unit` - another_audio_unit
          * `another_key` - another_key
          * `stray_key` - stray_key
          * `another_serial` - another_serial
          * `overruled` - overruled
          * `another_suite` - another_suite
          * `contested` - contested
          * `none` - none
      - in: query
        name: screen
        schema:
          type: string
          minLength: 1
        description: The auditorium's number or name.
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
          maxLength: 500
        description: Words of the cinema's name, city or IDs, or of the maker, model
          or serial.
      - in: query
        name: seen_before
        schema:
          type: string
          format: date
        description: It last answered before this day.
      - in: query
        name: seen_from
        schema:
          type: string
          format: date
        description: The unit last answered a poll on this day in UTC, or later.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
      - in: query
        name: sort
        schema:
          enum:
          - cinema
          - -cinema
          - screen
          - -screen
          - type
          - -type
          - place
          - -place
          - maker
          - -maker
          - model
          - -model
          - serial
          - -serial
          - version
          - -version
          - expires
          - -expires
          - state
          - -state
          - reason
          - -reason
          - seen
          - -seen
          type: string
          x-spec-enum-id: 5a1bbdc20785e5f6
          default: cinema
          minLength: 1
        description: |-
          A column; with a minus, backwards.

          * `cinema` - cinema
          * `-cinema` - -cinema
          * `screen` - screen
          * `-screen` - -screen
          * `type` - type
          * `-type` - -type
          * `place` - place
          * `-place` - -place
          * `maker` - maker
          * `-maker` - -maker
          * `model` - model
          * `-model` - -model
          * `serial` - serial
          * `-serial` - -serial
          * `version` - version
          * `-version` - -version
          * `expires` - expires
          * `-expires` - -expires
          * `state` - state
          * `-state` - -state
          * `reason` - reason
          * `-reason` - -reason
          * `seen` - seen
          * `-seen` - -seen
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of the unit's suite.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: type
        schema:
          type: string
          minLength: 1
        description: Such as SM or PR.
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: Of any component, or of the one that `component` names.
      - in: query
        name: without
        schema:
          type: array
          items:
            enum:
            - screen
            - type
            - place
            - maker
            - model
            - serial
            - version
            - expires
            - state
            - reason
            - seen
            type: string
            description: |-
              * `screen` - screen
              * `type` - type
              * `place` - place
              * `maker` - maker
              * `model` - model
              * `serial` - serial
              * `version` - version
              * `expires` - expires
              * `state` - state
              * `reason` - reason
              * `seen` - seen
            x-spec-enum-id: 8372540f109900ca
          maxItems: 50
        description: Columns that are empty.
      tags:
      - fleet
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FleetRows'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/fleet/edits/:
    post:
      operationId: fleet_edits_create
      description: Preview an edit of many rows, or apply one. 400 if it would now
        do other than the preview said.
      tags:
      - fleet
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FleetEditRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FleetPlan'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/fleet/expiries/:
    get:
      operationId: fleet_expiries_retrieve
      description: For each maker, how many certificates have ended, and how many
        end in each of eight quarters.
      parameters:
      - in: query
        name: component
        schema:
          type: string
          minLength: 1
        description: The description of a component that has a version.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: The chain ends before this day begins in UTC.
      - in: query
        name: expires_from
        schema:
          type: string
          format: date
        description: The chain ends on this day in UTC, or later.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: maker
        schema:
          type: string
          minLength: 1
        description: As it is spelt on file.
      - in: query
        name: model
        schema:
          type: string
          minLength: 1
        description: As it is spelt on file.
      - in: query
        name: place
        schema:
          enum:
          - suite
          - auditorium
          - facility
          - unassigned
          - out_of_service
          - shelf
          - repair
          type: string
          x-spec-enum-id: 73c5a68261b564d0
          minLength: 1
        description: |-
          Where the unit stands.

          * `suite` - suite
          * `auditorium` - auditorium
          * `facility` - facility
          * `unassigned` - unassigned
          * `out_of_service` - out_of_service
          * `shelf` - shelf
          * `repair` - repair
      - in: query
        name: reason
        schema:
          enum:
          - no_media_block
          - no_certificate
          - unfit
          - out_of_date
          - distrusted
          - no_picture
          - another_unit
          - another_audio_unit
          - another_key
          - stray_key
          - another_serial
          - overruled
          - another_suite
          - contested
          - none
          type: string
          x-spec-enum-id: 016aa4fb869b4859
          minLength: 1
        description: |-
          The first reason for that state.

          * `no_media_block` - no_media_block
          * `no_certificate` - no_certificate
          * `unfit` - unfit
          * `out_of_date` - out_of_date
          * `distrusted` - distrusted
          * `no_picture` - no_picture
          * `another_unit` - another_unit
          * `another_audio_unit` - another_audio_unit
          * `another_key` - another_key
          * `stray_key` - stray_key
          * `another_serial` - another_serial
          * `overruled` - overruled
          * `another_suite` - another_suite
          * `contested` - contested
          * `none` - none
      - in: query
        name: screen
        schema:
          type: string
          minLength: 1
        description: The auditorium's number or name.
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
          maxLength: 500
        description: Words of the cinema's name, city or IDs, or of the maker, model
          or serial.
      - in: query
        name: seen_before
        schema:
          type: string
          format: date
        description: It last answered before this day.
      - in: query
        name: seen_from
        schema:
          type: string
          format: date
        description: The unit last answered a poll on this day in UTC, or later.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of the unit's suite.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: type
        schema:
          type: string
          minLength: 1
        description: Such as SM or PR.
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: Of any component, or of the one that `component` names.
      - in: query
        name: without
        schema:
          type: array
          items:
            enum:
            - screen
            - type
            - place
            - maker
            - model
            - serial
            - version
            - expires
            - state
            - reason
            - seen
            type: string
            description: |-
              * `screen` - screen
              * `type` - type
              * `place` - place
              * `maker` - maker
              * `model` - model
              * `serial` - serial
              * `version` - version
              * `expires` - expires
              * `state` - state
              * `reason` - reason
              * `seen` - seen
            x-spec-enum-id: 8372540f109900ca
          maxItems: 50
        description: Columns that are empty.
      tags:
      - fleet
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FleetGroups'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/fleet/groups/:
    get:
      operationId: fleet_groups_retrieve
      description: How many rows are alike in the columns of `group`. With none, how
        many there are.
      parameters:
      - in: query
        name: component
        schema:
          type: string
          minLength: 1
        description: The description of a component that has a version.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: The chain ends before this day begins in UTC.
      - in: query
        name: expires_from
        schema:
          type: string
          format: date
        description: The chain ends on this day in UTC, or later.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: group
        schema:
          type: array
          items:
            enum:
            - cinema
            - screen
            - type
            - place
            - maker
            - model
            - serial
            - version
            - expires
            - state
            - reason
            - seen
            type: string
            description: |-
              * `cinema` - cinema
              * `screen` - screen
              * `type` - type
              * `place` - place
              * `maker` - maker
              * `model` - model
              * `serial` - serial
              * `version` - version
              * `expires` - expires
              * `state` - state
              * `reason` - reason
              * `seen` - seen
            x-spec-enum-id: 519a255a170e21cf
          maxItems: 3
        description: Columns to count the rows by.
      - in: query
        name: maker
        schema:
          type: string
          minLength: 1
        description: As it is spelt on file.
      - in: query
        name: model
        schema:
          type: string
          minLength: 1
        description: As it is spelt on file.
      - in: query
        name: place
        schema:
          enum:
          - suite
          - auditorium
          - facility
          - unassigned
          - out_of_service
          - shelf
          - repair
          type: string
          x-spec-enum-id: 73c5a68261b564d0
          minLength: 1
        description: |-
          Where the unit stands.

          * `suite` - suite
          * `auditorium` - auditorium
          * `facility` - facility
          * `unassigned` - unassigned
          * `out_of_service` - out_of_service
          * `shelf` - shelf
          * `repair` - repair
      - in: query
        name: reason
        schema:
          enum:
          - no_media_block
          - no_certificate
          - unfit
          - out_of_date
          - distrusted
          - no_picture
          - another_unit
          - another_audio_unit
          - another_key
          - stray_key
          - another_serial
          - overruled
          - another_suite
          - contested
          - none
          type: string
          x-spec-enum-id: 016aa4fb869b4859
          minLength: 1
        description: |-
          The first reason for that state.

          * `no_media_block` - no_media_block
          * `no_certificate` - no_certificate
          * `unfit` - unfit
          * `out_of_date` - out_of_date
          * `distrusted` - distrusted
          * `no_picture` - no_picture
          * `another_unit` - another_unit
          * `another_audio_unit` - another_audio_unit
          * `another_key` - another_key
          * `stray_key` - stray_key
          * `another_serial` - another_serial
          * `overruled` - overruled
          * `another_suite` - another_suite
          * `contested` - contested
          * `none` - none
      - in: query
        name: screen
        schema:
          type: string
          minLength: 1
        description: The auditorium's number or name.
      - in: query
        name: search
        schema:
          type: string
          minLength: 1
          maxLength: 500
        description: Words of the cinema's name, city or IDs, or of the maker, model
          or serial.
      - in: query
        name: seen_before
        schema:
          type: string
          format: date
        description: It last answered before this day.
      - in: query
        name: seen_from
        schema:
          type: string
          format: date
        description: The unit last answered a poll on this day in UTC, or later.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of the unit's suite.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: type
        schema:
          type: string
          minLength: 1
        description: Such as SM or PR.
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: Of any component, or of the one that `component` names.
      - in: query
        name: without
        schema:
          type: array
          items:
            enum:
            - screen
            - type
            - place
            - maker
            - model
            - serial
            - version
            - expires
            - state
            - reason
            - seen
            type: string
            description: |-
              * `screen` - screen
              * `type` - type
              * `place` - place
              * `maker` - maker
              * `model` - model
              * `serial` - serial
              * `version` - version
              * `expires` - expires
              * `state` - state
              * `reason` - reason
              * `seen` - seen
            x-spec-enum-id: 8372540f109900ca
          maxItems: 50
        description: Columns that are empty.
      tags:
      - fleet
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FleetGroups'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/imports/:
    post:
      operationId: imports_create
      description: Import a file or a zip of them. 400 if any was refused, 409 if
        any is in conflict; the others go in.
      parameters:
      - in: header
        name: Prefer
        schema:
          type: string
        description: '`respond-async` gives 202, and a job to poll at `Location`.'
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Show the differences, and change nothing.
      - in: query
        name: force
        schema:
          type: boolean
        description: Take a file that is older, or that undoes edits.
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ImportUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportJob'
          description: ''
        '400':
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/Import'
                - $ref: '#/components/schemas/Error'
          description: ''
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/imports/{id}/:
    get:
      operationId: imports_retrieve
      description: 'An import that was sent with `Prefer: respond-async`. Once it
        has ended, its results, in pages.'
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportJob'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/invitations/:
    get:
      operationId: invitations_list
      description: Those that are still open.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - invitations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvitationList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: invitations_create
      description: Invite somebody, with or without a login. They join in the browser.
      tags:
      - invitations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invitation'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/invitations/{invitation_id}/:
    delete:
      operationId: invitations_destroy
      description: Revoke it.
      parameters:
      - in: path
        name: invitation_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - invitations
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/kdm-checks/:
    post:
      operationId: kdm_checks_create
      description: Which screen a KDM is for, and whether it fits. A zip, bundle or
        e-mail gives a list. Nothing is kept.
      tags:
      - kdm-checks
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/KdmUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/KdmAnswer'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/kdm-targets/:
    get:
      operationId: kdm_targets_list
      description: 'One target for each suite: its recipient, its trusted devices,
        and whether a KDM will play.'
      parameters:
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: The ETag of the answer that you have. If it would be the same
          now, you get a 304.
      - in: query
        name: alternate_id
        schema:
          type: string
          minLength: 1
        description: An alternate ID only.
      - in: query
        name: audio_format
        schema:
          type: string
          minLength: 1
        description: Such as 51, 7.1 or ATMOS.
      - in: query
        name: auditorium
        schema:
          type: string
          minLength: 1
        description: Its number or name.
      - in: query
        name: circuit
        schema:
          type: string
          minLength: 1
        description: The whole name, in any case and accents.
      - in: query
        name: confirmed
        schema:
          type: boolean
        description: The suite's media block has itself shown the key on file.
      - in: query
        name: confirmed_since
        schema:
          type: string
          format: date-time
        description: It has shown that key at this time or later.
      - in: query
        name: country
        schema:
          type: string
          minLength: 1
        description: An ISO 3166 code, such as FR.
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: A device's chain ends before this day begins in UTC.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: A FacilityID or an alternate ID.
      - in: query
        name: fields
        schema:
          type: string
          minLength: 1
        description: 'Such as `a,b`: each result has only these, whatever else its
          schema requires.'
      - in: query
        name: has_3d
        schema:
          type: boolean
        description: The 3D system is working.
      - in: query
        name: has_4k
        schema:
          type: boolean
        description: A projector in service is 4K.
      - in: query
        name: has_closed_captions
        schema:
          type: boolean
      - in: query
        name: has_hearing_assistance
        schema:
          type: boolean
      - in: query
        name: has_narration
        schema:
          type: boolean
        description: Audio description (VI-N).
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: query
        name: ready
        schema:
          type: boolean
        description: A KDM can be made for the suite. This takes in those in doubt.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the facility's name, circuit, city or IDs, in any case
          and accents.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
        description: Of a device.
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of a suite. An auditorium with none is not ready.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: suite
        schema:
          type: string
          format: uuid
        description: Our ID of the suite.
      - in: query
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
      - in: query
        name: unconfirmed_since
        schema:
          type: string
          format: date-time
        description: It has not shown that key since this time, if ever.
      - in: query
        name: window_end
        schema:
          type: string
          minLength: 1
          pattern: ^2[0-9]{3}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?$
        description: Its last day, which counts to its last second, or a time.
      - in: query
        name: window_start
        schema:
          type: string
          minLength: 1
          pattern: ^2[0-9]{3}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?$
        description: The booking's first day, or a time, on each cinema's own clock.
      tags:
      - kdm-targets
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTargetList'
              examples:
                AScreenThatIsReadyForAWeek'sBooking:
                  value:
                    results:
                    - facility: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                      facility_id: urn:x-facilityID:example.com:odeum
                      facility_name: Odeum
                      organisation:
                        slug: riverside
                        name: Riverside Cinemas
                      time_zone: Europe/Berlin
                      auditorium: '1'
                      suite: 01936f2e-7c41-7b22-9a10-0c7d3e5f8a91
                      ready: true
                      state: ready
                      findings: []
                      confirmed_at: '2027-03-20T09:15:02+00:00'
                      confirmed_by:
                        protocol: dolby-soap
                        by_agent: true
                      mirror: null
                      window:
                        not_before: '2027-03-25T23:00:00+00:00'
                        not_after: '2027-04-01T21:59:59+00:00'
                        not_before_local: '2027-03-26T00:00:00+01:00'
                        not_after_local: '2027-04-01T23:59:59+02:00'
                      closures: []
                      kdm_emails:
                      - keys@example.com
                      delivery_methods:
                      - purpose: kdm
                        tkr: null
                        extensions: ''
                        emails:
                        - address: keys@example.com
                          name: null
                        modems: []
                        networks: []
                        physical_media: []
                        satellites: []
                      recipient:
                        device: 01936f2e-7c42-7c33-b421-1d8e4f6a9b02
                        type: SM
                        serial: '004711'
                        manufacturer: Acme
                        model: IMB-2
                        certificate_thumbprint: LVR8OYg6Kcd8S498PgLBRql98vE=
                        certificate:
                          subject: dnQualifier=qUqP5cyxm6YcTAhz05Hph5gvu9M=,CN=SM
                            SPB.IMB-2.004711,O=example.com
                          issuer: dnQualifier=C5wmJdwh7wX2rU3fR8XyA4N6oyw=,CN=.devices.example.com,O=example.com
                          serial_number: '4711'
                          not_before: '2024-01-01T00:00:00+00:00'
                          not_after: '2039-12-31T23:59:59+00:00'
                          roles:
                          - SM
                          - SPB
                          public_key_thumbprint: qUqP5cyxm6YcTAhz05Hph5gvu9M=
                          certificate_thumbprint: LVR8OYg6Kcd8S498PgLBRql98vE=
                          pem: |
                            -----BEGIN CERTIFICATE-----
                            MIIE…
                            -----END CERTIFICATE-----
                          chain_pem: |
                            -----BEGIN CERTIFICATE-----
                            MIIE…
                            -----END CERTIFICATE-----
                            -----BEGIN CERTIFICATE-----
                            MIIE…
                            -----END CERTIFICATE-----
                            -----BEGIN CERTIFICATE-----
                            MIIE…
                            -----END CERTIFICATE-----
                          chain_complete: true
                          findings: []
                      trusted_devices: []
                      audio_recipients: []
                    next: null
                  summary: A screen that is ready for a week's booking
          description: ''
        '304':
          headers:
            ETag:
              schema:
                type: string
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/kdms/:
    get:
      operationId: kdms_list
      description: The KDMs that you filed, or that were filed for your screens, as
        they fit today.
      parameters:
      - in: query
        name: cpl_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: ended
        schema:
          type: boolean
        description: Whether its window has closed.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of that cinema.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: The FacilityID of the cinema that it is or was for.
      - in: query
        name: match
        schema:
          enum:
          - current
          - retired
          - none
          type: string
          x-spec-enum-id: 382baeecc06a452f
          minLength: 1
        description: |-
          `retired` is stale. Leaves out those that have ended, unless `ended` is true.

          * `current` - current
          * `retired` - retired
          * `none` - none
      - in: query
        name: message_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - kdms
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFiledKdmList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: kdms_create
      description: File KDMs. 200 if all were on file already.
      tags:
      - kdms
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/KdmUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FiledKdms'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FiledKdms'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/kdms/{kdm_id}/:
    get:
      operationId: kdms_retrieve
      description: One filed KDM, as it fits today.
      parameters:
      - in: path
        name: kdm_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - kdms
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FiledKdm'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    delete:
      operationId: kdms_destroy
      description: Withdraw a KDM that you filed. Copies that have been downloaded
        still play.
      parameters:
      - in: path
        name: kdm_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - kdms
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/kdms/{kdm_id}/file/:
    get:
      operationId: kdms_file_retrieve
      description: The KDM as it was filed.
      parameters:
      - in: path
        name: kdm_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - kdms
      security:
      - token: []
      responses:
        '200':
          content:
            application/xml:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/lookups/:
    post:
      operationId: lookups_create
      description: |-
        Which screen each line of a booking list means.

        Any token may ask. A distributor's write token also has its codes and corrections remembered.
      tags:
      - lookups
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LookupsRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LookupResults'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/members/:
    get:
      operationId: members_list
      description: Your organisation's members.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - members
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMembershipList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/members/{member_id}/:
    get:
      operationId: members_retrieve
      description: One member.
      parameters:
      - in: path
        name: member_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - members
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: members_partial_update
      description: Change a role or a limit, or suspend.
      parameters:
      - in: path
        name: member_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - members
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMembershipRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
    delete:
      operationId: members_destroy
      description: Remove them from your organisation.
      parameters:
      - in: path
        name: member_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - members
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/organisation/:
    get:
      operationId: organisation_retrieve
      description: The organisation that the token belongs to.
      tags:
      - organisation
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnOrganisation'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: organisation_partial_update
      description: Have a distributor listed, or no longer.
      tags:
      - organisation
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedOwnOrganisationRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnOrganisation'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/overrides/{override_id}/:
    delete:
      operationId: overrides_destroy
      description: Go back to what the source says.
      parameters:
      - in: path
        name: override_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - overrides
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/problem-reports/:
    get:
      operationId: problem_reports_list
      description: Those that you sent, or those on your screens.
      parameters:
      - in: query
        name: answered
        schema:
          type: boolean
        description: Only those that have an answer, or only those that await one.
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - problem-reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProblemReportList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: problem_reports_create
      description: Tell the exhibitor of a problem on a screen that it shares with
        you.
      tags:
      - problem-reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProblemReportRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProblemReport'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/problem-reports/{report_id}/:
    get:
      operationId: problem_reports_retrieve
      description: One report.
      parameters:
      - in: path
        name: report_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - problem-reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProblemReport'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/problem-reports/{report_id}/answer/:
    post:
      operationId: problem_reports_answer_create
      description: Answer, which closes the report.
      parameters:
      - in: path
        name: report_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - problem-reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReportAnswerRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProblemReport'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/repository-accounts/:
    get:
      operationId: repository_accounts_list
      description: The makers with which you have set an account. No login is ever
        shown.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - repository-accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRepositoryAccountList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: repository_accounts_create
      description: Set your account with a maker, in place of any before it.
      tags:
      - repository-accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepositoryAccountRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RepositoryAccount'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/repository-accounts/{repository_account_id}/:
    delete:
      operationId: repository_accounts_destroy
      description: Forget the account.
      parameters:
      - in: path
        name: repository_account_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - repository-accounts
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/set-ups/:
    post:
      operationId: set_ups_create
      description: Add a facility with its screens. Each unit's maker, model, serial
        and type come from its certificate.
      tags:
      - set-ups
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SetUpRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SetUpOutcome'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/shares/:
    get:
      operationId: shares_list
      description: Which distributors see which of your cinemas.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - shares
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedShareList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: shares_create
      description: Share a cinema, or all. Sharing twice changes nothing.
      tags:
      - shares
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewShareRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Share'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/shares/{share_id}/:
    delete:
      operationId: shares_destroy
      description: Stop sharing. Another share may still grant the same.
      parameters:
      - in: path
        name: share_id
        schema:
          type: integer
        required: true
      tags:
      - shares
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/spares/:
    get:
      operationId: spares_list
      description: Your units that are on a shelf or away for repair.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: custody
        schema:
          enum:
          - shelf
          - repair
          type: string
          x-spec-enum-id: 3cf13e1761d9b747
          minLength: 1
        description: |-
          * `shelf` - shelf
          * `repair` - repair
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: query
        name: type
        schema:
          type: string
          minLength: 1
        description: Such as SM or PR.
      tags:
      - spares
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDeviceList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: spares_create
      description: Put every unit of a certificate file or a maker's zip on a facility's
        shelf.
      tags:
      - spares
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewSparesRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AddedSpares'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/subscriptions/:
    get:
      operationId: subscriptions_list
      description: The feeds that you mirror.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - subscriptions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSubscriptionList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: subscriptions_create
      description: Subscribe. The first run begins at once, in the background.
      tags:
      - subscriptions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SubscriptionSettingsRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Subscription'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/subscriptions/{subscription_id}/:
    get:
      operationId: subscriptions_retrieve
      description: With its last run.
      parameters:
      - in: path
        name: subscription_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subscriptions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Subscription'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: subscriptions_partial_update
      description: Stored credentials stay unless you send others.
      parameters:
      - in: path
        name: subscription_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subscriptions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSubscriptionSettingsRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Subscription'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
    delete:
      operationId: subscriptions_destroy
      description: An exhibitor’s cinemas stay, detached. A distributor’s are archived.
      parameters:
      - in: path
        name: subscription_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subscriptions
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/subscriptions/{subscription_id}/cinemas/:
    get:
      operationId: subscriptions_cinemas_list
      description: Each cinema of the source’s list, and how far the hub has followed
        it.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: path
        name: subscription_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subscriptions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMirroredCinemaList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/subscriptions/{subscription_id}/run/:
    post:
      operationId: subscriptions_run
      description: Check the source now, in the background.
      parameters:
      - in: path
        name: subscription_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - subscriptions
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Subscription'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/suites/:
    get:
      operationId: suites_list
      description: The suites that you may see. `kdm-targets` gives them with their
        certificates.
      parameters:
      - in: query
        name: alternate_id
        schema:
          type: string
          minLength: 1
        description: An alternate ID only.
      - in: query
        name: archived
        schema:
          type: boolean
        description: Those of archived facilities instead.
      - in: query
        name: audio_format
        schema:
          type: string
          minLength: 1
        description: Such as 51, 7.1 or ATMOS.
      - in: query
        name: auditorium
        schema:
          type: string
          format: uuid
        description: Our ID of the auditorium.
      - in: query
        name: circuit
        schema:
          type: string
          minLength: 1
        description: The whole name, in any case and accents.
      - in: query
        name: confirmed
        schema:
          type: boolean
        description: The suite's media block has itself shown the key on file.
      - in: query
        name: confirmed_since
        schema:
          type: string
          format: date-time
        description: It has shown that key at this time or later.
      - in: query
        name: country
        schema:
          type: string
          minLength: 1
        description: An ISO 3166 code, such as FR.
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
        description: A device's chain ends before this day begins in UTC.
      - in: query
        name: facility
        schema:
          type: string
          format: uuid
        description: Our ID of the facility.
      - in: query
        name: facility_id
        schema:
          type: string
          minLength: 1
        description: A FacilityID or an alternate ID.
      - in: query
        name: has_3d
        schema:
          type: boolean
        description: The 3D system is working.
      - in: query
        name: has_4k
        schema:
          type: boolean
        description: A projector in service is 4K.
      - in: query
        name: has_closed_captions
        schema:
          type: boolean
      - in: query
        name: has_hearing_assistance
        schema:
          type: boolean
      - in: query
        name: has_narration
        schema:
          type: boolean
        description: Audio description (VI-N).
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: query
        name: ready
        schema:
          type: boolean
        description: A KDM can be made for the suite. This takes in those in doubt.
      - in: query
        name: retired
        schema:
          type: boolean
        description: Retired ones instead.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the facility's name, circuit, city or IDs, in any case
          and accents.
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
        description: Of a device.
      - in: query
        name: state
        schema:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          minLength: 1
        description: |-
          Of a suite. An auditorium with none is not ready.

          * `not_ready` - Not ready
          * `in_doubt` - In doubt
          * `ready` - Ready
      - in: query
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
      - in: query
        name: unconfirmed_since
        schema:
          type: string
          format: date-time
        description: It has not shown that key since this time, if ever.
      tags:
      - suites
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSuiteList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: suites_create
      description: Add one.
      tags:
      - suites
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SuiteRequest'
            examples:
              ASuite:
                value:
                  auditorium: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                summary: A suite
        required: true
      security:
      - token: []
      responses:
        '201':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suite'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/suites/{id}/:
    get:
      operationId: suites_retrieve
      description: One, even if it is retired or archived.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this suite.
        required: true
      tags:
      - suites
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suite'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: suites_update
      description: Send back what a GET gave, with your changes. Read-only fields
        are passed over.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this suite.
        required: true
      tags:
      - suites
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SuiteRequest'
            examples:
              ASuite:
                value:
                  auditorium: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                summary: A suite
        required: true
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suite'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
    patch:
      operationId: suites_partial_update
      description: Change the fields that you send. A list is replaced whole.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this suite.
        required: true
      tags:
      - suites
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSuiteRequest'
            examples:
              ASuite:
                value:
                  auditorium: 01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70
                summary: A suite
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suite'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
    delete:
      operationId: suites_destroy
      description: 'Retire it, or archive a facility. Nothing is erased: `reinstate`
        brings it back.'
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this suite.
        required: true
      - in: query
        name: reason
        schema:
          type: string
          maxLength: 2000
        description: Why, for the history.
      tags:
      - suites
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/suites/{id}/reinstate/:
    post:
      operationId: suites_reinstate_create
      description: Undo a DELETE, for all that it took.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last saw. Without it, the write goes in whatever
          has changed since.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this suite.
        required: true
      tags:
      - suites
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
      security:
      - token: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suite'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
        '412':
          $ref: '#/components/responses/Error412'
  /api/v1/transfers/:
    get:
      operationId: transfers_list
      description: The facilities that you have offered, or been offered. These routes
        need a token that manages.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - transfers
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTransferList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: transfers_create
      description: Offer a facility to the exhibitor that has bought it.
      tags:
      - transfers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TransferOfferRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transfer'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/transfers/{id}/:
    get:
      operationId: transfers_retrieve
      description: One offer.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this transfer.
        required: true
      tags:
      - transfers
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transfer'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    delete:
      operationId: transfers_destroy
      description: Withdraw or decline an offer.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this transfer.
        required: true
      tags:
      - transfers
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/transfers/{id}/accept/:
    post:
      operationId: transfers_accept_create
      description: Take the facility over, with its IDs and keys. The seller's shares,
        addresses and logins end.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        description: A UUID string identifying this transfer.
        required: true
      tags:
      - transfers
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AcceptedTransfer'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/trust-policy/:
    get:
      operationId: trust_policy_retrieve
      description: Which chains make a screen not ready for you.
      tags:
      - trust-policy
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrustPolicy'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: trust_policy_partial_update
      description: Change either choice, or both.
      tags:
      - trust-policy
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTrustPolicyRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrustPolicy'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/trusted-roots/:
    get:
      operationId: trusted_roots_list
      description: Your own roots. While there are none, the operator's count for
        you.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - trusted-roots
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTrustedRootList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: trusted_roots_create
      description: Trust a maker's root.
      tags:
      - trusted-roots
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewRootRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrustedRoot'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/trusted-roots/{root_id}/:
    get:
      operationId: trusted_roots_retrieve
      description: One of your roots.
      parameters:
      - in: path
        name: root_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - trusted-roots
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrustedRoot'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    delete:
      operationId: trusted_roots_destroy
      description: Stop trusting it. Once the last is gone, the operator's roots count
        again.
      parameters:
      - in: path
        name: root_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - trusted-roots
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/webhooks/:
    get:
      operationId: webhooks_list
      description: Your organisation's webhooks.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    post:
      operationId: webhooks_create
      description: Have changes posted to an address from now on, signed as Standard
        Webhooks has it.
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookSettingsRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewWebhook'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/webhooks/{webhook_id}/:
    get:
      operationId: webhooks_retrieve
      description: One webhook, and how it stands.
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    patch:
      operationId: webhooks_partial_update
      description: Change its address or events, or switch it off or on.
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWebhookSettingsRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
    delete:
      operationId: webhooks_destroy
      description: Delete it, with its log and all that waits.
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/webhooks/{webhook_id}/deliveries/:
    get:
      operationId: webhooks_deliveries_list
      description: Its events of the last 30 days, oldest first, each with its attempts.
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
        description: Follow `next` rather than setting this.
      - in: query
        name: page_size
        schema:
          type: integer
          minimum: 1
        description: 100 unless given, and at most 500.
      - in: query
        name: state
        schema:
          enum:
          - waiting
          - delivered
          - failed
          type: string
          x-spec-enum-id: abcfbcb5208f554b
          minLength: 1
        description: |-
          * `waiting` - waiting
          * `delivered` - delivered
          * `failed` - failed
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookDeliveryList'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/webhooks/{webhook_id}/deliveries/{delivery_id}/:
    get:
      operationId: webhooks_deliveries_retrieve
      description: One event, with its attempts.
      parameters:
      - in: path
        name: delivery_id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookDelivery'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
  /api/v1/webhooks/{webhook_id}/deliveries/{delivery_id}/resend/:
    post:
      operationId: webhooks_deliveries_resend_create
      description: Send an event again, under the same `webhook-id`.
      parameters:
      - in: path
        name: delivery_id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookDelivery'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/webhooks/{webhook_id}/rotate-secret/:
    post:
      operationId: webhooks_rotate_secret_create
      description: Give it a new secret.
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RotationRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewWebhook'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/webhooks/{webhook_id}/test/:
    post:
      operationId: webhooks_test_create
      description: Send it a `webhook.test`, once. The log has the outcome.
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookDelivery'
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '403':
          $ref: '#/components/responses/Error403'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '409':
          $ref: '#/components/responses/Error409'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
components:
  schemas:
    AcceptOfferRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        certificate_thumbprint:
          type: string
          minLength: 1
          description: Of the offer that you saw.
        despite_doubts:
          type: boolean
          default: false
          description: Needed if it has `findings`.
      required:
      - certificate_thumbprint
    AcceptedTransfer:
      type: object
      properties:
        id:
          type: string
          format: uuid
        facility:
          type: string
          format: uuid
        facility_id:
          type: string
        facility_name:
          type: string
        seller:
          $ref: '#/components/schemas/Organisation'
        buyer:
          $ref: '#/components/schemas/Organisation'
        status:
          type: string
          description: offered, accepted, declined or withdrawn.
        offered_at:
          type: string
          format: date-time
        ended_at:
          type: string
          format: date-time
          nullable: true
        removed:
          type: array
          items:
            type: string
          description: What was the seller's, and has left the FLM.
      required:
      - buyer
      - ended_at
      - facility
      - facility_id
      - facility_name
      - id
      - offered_at
      - removed
      - seller
      - status
    AccessRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        distributor:
          allOf:
          - $ref: '#/components/schemas/Organisation'
          readOnly: true
        text:
          type: string
          maxLength: 2000
        sent_at:
          type: string
          format: date-time
          readOnly: true
        answer:
          type: string
          readOnly: true
        answered_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        addressed_to:
          type: string
          description: An exhibitor's short name, or the FacilityID of one of its
            cinemas.
          maxLength: 500
        state:
          enum:
          - waiting
          - granted
          - declined
          type: string
          description: |-
            * `waiting` - waiting
            * `granted` - granted
            * `declined` - declined
          x-spec-enum-id: da8f1c9756e93aa9
          readOnly: true
      required:
      - addressed_to
      - answer
      - answered_at
      - distributor
      - id
      - sent_at
      - state
      - text
    AccessRequestRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 2000
        addressed_to:
          type: string
          minLength: 1
          description: An exhibitor's short name, or the FacilityID of one of its
            cinemas.
          maxLength: 500
      required:
      - addressed_to
      - text
    AddedSpares:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Device'
      required:
      - results
    Address:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        kind:
          enum:
          - physical
          - shipping
          - billing
          type: string
          description: |-
            * `physical` - Where the cinema is
            * `shipping` - Where drives are sent
            * `billing` - Where invoices are sent
          x-spec-enum-id: a92cb9c7c8b35779
        addressee:
          type: string
          nullable: true
        street:
          type: string
        street_language:
          type: string
          title: Language of the street
          description: A language tag, such as en, fr or pt-BR.
        street2:
          type: string
          nullable: true
          title: Second line
        street2_language:
          type: string
          title: Language of the second line
          description: A language tag, such as en, fr or pt-BR.
        city:
          type: string
        province:
          type: string
          title: Province or state
        postal_code:
          type: string
          nullable: true
        country:
          type: string
      required:
      - country
    AddressRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        kind:
          enum:
          - physical
          - shipping
          - billing
          type: string
          description: |-
            * `physical` - Where the cinema is
            * `shipping` - Where drives are sent
            * `billing` - Where invoices are sent
          x-spec-enum-id: a92cb9c7c8b35779
        addressee:
          type: string
          nullable: true
        street:
          type: string
        street_language:
          type: string
          title: Language of the street
          description: A language tag, such as en, fr or pt-BR.
        street2:
          type: string
          nullable: true
          title: Second line
        street2_language:
          type: string
          title: Language of the second line
          description: A language tag, such as en, fr or pt-BR.
        city:
          type: string
        province:
          type: string
          title: Province or state
        postal_code:
          type: string
          nullable: true
        country:
          type: string
          minLength: 1
      required:
      - country
    Agent:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: Such as the cinema that it stands in.
          maxLength: 200
        state:
          enum:
          - waiting
          - active
          - silent
          - revoked
          type: string
          description: |-
            * `waiting` - Not enrolled yet
            * `active` - In touch
            * `silent` - Silent
            * `revoked` - Revoked
          x-spec-enum-id: 7be5ac820f012d96
          readOnly: true
        version:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        enrolled_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Enrolled
        last_seen_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Last heard from
        revoked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Revoked
      required:
      - created_at
      - enrolled_at
      - id
      - last_seen_at
      - name
      - revoked_at
      - state
      - version
    AgentCode:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: Such as the cinema that it stands in.
          maxLength: 200
        state:
          enum:
          - waiting
          - active
          - silent
          - revoked
          type: string
          description: |-
            * `waiting` - Not enrolled yet
            * `active` - In touch
            * `silent` - Silent
            * `revoked` - Revoked
          x-spec-enum-id: 7be5ac820f012d96
          readOnly: true
        version:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        enrolled_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Enrolled
        last_seen_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Last heard from
        revoked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Revoked
        enrolment_code:
          type: string
          readOnly: true
          description: Works once, and is not shown again.
        code_expires_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Code expires
      required:
      - code_expires_at
      - created_at
      - enrolled_at
      - enrolment_code
      - id
      - last_seen_at
      - name
      - revoked_at
      - state
      - version
    AgentRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        name:
          type: string
          minLength: 1
          description: Such as the cinema that it stands in.
          maxLength: 200
      required:
      - name
    Asked:
      type: object
      properties:
        asked:
          type: integer
          description: How many devices.
        left_out:
          type: array
          items:
            $ref: '#/components/schemas/LeftOut'
      required:
      - asked
      - left_out
    Attempt:
      type: object
      properties:
        at:
          type: string
          format: date-time
        status:
          type: integer
          nullable: true
          description: Null where there was no answer.
        message:
          type: string
      required:
      - at
      - message
      - status
    AudioFormat:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        name:
          type: string
          title: Format
          description: Pick one, or type another.
        name_scope:
          type: string
          nullable: true
          title: Scope
          description: The URI of the list that the value comes from. Rarely needed.
    AudioFormatRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        name:
          type: string
          title: Format
          description: Pick one, or type another.
        name_scope:
          type: string
          nullable: true
          title: Scope
          description: The URI of the list that the value comes from. Rarely needed.
    Auditorium:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        facility_id:
          type: string
          readOnly: true
        audio_formats:
          type: array
          items:
            $ref: '#/components/schemas/AudioFormat'
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
          readOnly: true
          description: That another has this name in another spelling.
        position:
          type: integer
          maximum: 1000000000
          minimum: 0
          title: Order
          description: Lower numbers come first. 0 puts it last.
        retired_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Retired
        name:
          type: string
          title: Number or name
          description: Such as 1 or IMAX. Distributors know the screen by it, so avoid
            changing it.
          maxLength: 500
        install_date:
          type: string
          nullable: true
          title: Digital since
          description: When it opened, or will open, for digital shows.
        seating_capacity:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          nullable: true
          title: Seats
        screen_width:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          nullable: true
          description: 'With the masking fully open. A whole number: give 12.5 m as
            1250 centimetres.'
        screen_width_units:
          enum:
          - meter
          - centimeter
          - foot
          - inch
          - ''
          - null
          type: string
          description: |-
            * `meter` - metres
            * `centimeter` - centimetres
            * `foot` - feet
            * `inch` - inches
          x-spec-enum-id: 56a1acbb14dcfdde
          nullable: true
          title: Units of the width
        aspect_ratio:
          enum:
          - '1.85'
          - '2.39'
          - '1.66'
          - '1.37'
          - Other
          - ''
          - null
          type: string
          x-spec-enum-id: 7de904d24cf30874
          nullable: true
          title: Screen shape
          description: |-
            With the masking fully open.

            * `1.85` - 1.85 (flat)
            * `2.39` - 2.39 (scope)
            * `1.66` - 1.66
            * `1.37` - 1.37
            * `Other` - Other
        aspect_ratio_scope:
          type: string
          nullable: true
          title: Scope of the screen shape
          description: The URI of the list that the value comes from. Rarely needed.
        masking:
          enum:
          - Fixed
          - Side
          - Top
          - Bottom
          - SideTop
          - SideBottom
          - TopBottom
          - All
          - FloatingScope
          - FloatingFlat
          - ''
          - null
          type: string
          description: |-
            * `Fixed` - Fixed
            * `Side` - Moves at the sides
            * `Top` - Moves at the top
            * `Bottom` - Moves at the bottom
            * `SideTop` - Moves at the sides and top
            * `SideBottom` - Moves at the sides and bottom
            * `TopBottom` - Moves at the top and bottom
            * `All` - Moves on all four sides
            * `FloatingScope` - Floating screen, scope
            * `FloatingFlat` - Floating screen, flat
          x-spec-enum-id: 13a2ae4810e04b55
          nullable: true
        masking_scope:
          type: string
          nullable: true
          title: Scope of the masking
          description: The URI of the list that the value comes from. Rarely needed.
        supports_35mm:
          type: boolean
          nullable: true
          title: Can run film
          description: 35 mm or any other gauge.
        large_format:
          type: string
          nullable: true
          description: The brand, such as IMAX. Empty if it has none.
        large_format_scope:
          type: string
          nullable: true
          title: Scope of the large format
          description: The URI of the list that the value comes from. Rarely needed.
        large_format_install_date:
          type: string
          nullable: true
          title: Large format since
        digital_3d_active:
          type: boolean
          nullable: true
          title: 3D
        digital_3d_configuration:
          type: string
          nullable: true
          title: 3D system
          description: Such as RealD or Dolby 3D.
        digital_3d_configuration_scope:
          type: string
          nullable: true
          title: Scope of the 3D system
          description: The URI of the list that the value comes from. Rarely needed.
        digital_3d_install_date:
          type: string
          nullable: true
          title: 3D since
        screen_type:
          enum:
          - White
          - Silver
          - Other
          - ''
          - null
          type: string
          description: |-
            * `White` - Matt white
            * `Silver` - Silver
            * `Other` - Other
          x-spec-enum-id: 62db7bbecd73babf
          nullable: true
          title: Screen surface for 3D
        screen_type_scope:
          type: string
          nullable: true
          title: Scope of the screen surface
          description: The URI of the list that the value comes from. Rarely needed.
        screen_luminance:
          type: string
          nullable: true
          title: Light level in 3D
          description: Tells distributors which 3D version to send.
        screen_luminance_units:
          enum:
          - foot-lambert
          - candela-per-square-metre
          - ''
          - null
          type: string
          description: |-
            * `foot-lambert` - foot-lamberts
            * `candela-per-square-metre` - cd/m²
          x-spec-enum-id: 952fcdab8b250ada
          nullable: true
          title: Units of the light level
        has_closed_captions:
          type: boolean
          title: Closed captions (CCAP)
        closed_caption_kind:
          type: string
          nullable: true
          title: Closed caption system
        closed_caption_kind_scope:
          type: string
          nullable: true
          title: Scope of the closed caption system
          description: The URI of the list that the value comes from. Rarely needed.
        has_narration:
          type: boolean
          title: Audio description (VI-N)
        narration_kind:
          type: string
          nullable: true
          title: Audio description system
        narration_kind_scope:
          type: string
          nullable: true
          title: Scope of the audio description system
          description: The URI of the list that the value comes from. Rarely needed.
        has_hearing_assistance:
          type: boolean
          title: Hearing assistance (HI)
        hearing_assistance_kind:
          type: string
          nullable: true
          title: Hearing assistance system
        hearing_assistance_kind_scope:
          type: string
          nullable: true
          title: Scope of the hearing assistance system
          description: The URI of the list that the value comes from. Rarely needed.
        capability_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        legacy_fields:
          type: string
          title: Fields of older formats
          description: What an imported file said that ST 430-16 has no place for.
        facility:
          type: string
          format: uuid
          title: Cinema
      required:
      - facility
      - facility_id
      - findings
      - id
      - retired_at
    AuditoriumEvent:
      type: object
      properties:
        auditorium:
          type: string
        event:
          enum:
          - new
          - reopened
          - closed
          - renamed
          - keys_changed
          - block_changed
          type: string
          description: |-
            * `new` - new
            * `reopened` - reopened
            * `closed` - closed
            * `renamed` - renamed
            * `keys_changed` - keys_changed
            * `block_changed` - block_changed
          x-spec-enum-id: 107dc2c91bdb0f07
        was:
          type: string
          nullable: true
          description: The former name of one that was renamed.
      required:
      - auditorium
      - event
      - was
    AuditoriumRequest:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        audio_formats:
          type: array
          items:
            $ref: '#/components/schemas/AudioFormatRequest'
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        position:
          type: integer
          maximum: 1000000000
          minimum: 0
          title: Order
          description: Lower numbers come first. 0 puts it last.
        name:
          type: string
          title: Number or name
          description: Such as 1 or IMAX. Distributors know the screen by it, so avoid
            changing it.
          maxLength: 500
        install_date:
          type: string
          nullable: true
          title: Digital since
          description: When it opened, or will open, for digital shows.
        seating_capacity:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          nullable: true
          title: Seats
        screen_width:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          nullable: true
          description: 'With the masking fully open. A whole number: give 12.5 m as
            1250 centimetres.'
        screen_width_units:
          enum:
          - meter
          - centimeter
          - foot
          - inch
          - ''
          - null
          type: string
          description: |-
            * `meter` - metres
            * `centimeter` - centimetres
            * `foot` - feet
            * `inch` - inches
          x-spec-enum-id: 56a1acbb14dcfdde
          nullable: true
          title: Units of the width
        aspect_ratio:
          enum:
          - '1.85'
          - '2.39'
          - '1.66'
          - '1.37'
          - Other
          - ''
          - null
          type: string
          x-spec-enum-id: 7de904d24cf30874
          nullable: true
          title: Screen shape
          description: |-
            With the masking fully open.

            * `1.85` - 1.85 (flat)
            * `2.39` - 2.39 (scope)
            * `1.66` - 1.66
            * `1.37` - 1.37
            * `Other` - Other
        aspect_ratio_scope:
          type: string
          nullable: true
          title: Scope of the screen shape
          description: The URI of the list that the value comes from. Rarely needed.
        masking:
          enum:
          - Fixed
          - Side
          - Top
          - Bottom
          - SideTop
          - SideBottom
          - TopBottom
          - All
          - FloatingScope
          - FloatingFlat
          - ''
          - null
          type: string
          description: |-
            * `Fixed` - Fixed
            * `Side` - Moves at the sides
            * `Top` - Moves at the top
            * `Bottom` - Moves at the bottom
            * `SideTop` - Moves at the sides and top
            * `SideBottom` - Moves at the sides and bottom
            * `TopBottom` - Moves at the top and bottom
            * `All` - Moves on all four sides
            * `FloatingScope` - Floating screen, scope
            * `FloatingFlat` - Floating screen, flat
          x-spec-enum-id: 13a2ae4810e04b55
          nullable: true
        masking_scope:
          type: string
          nullable: true
          title: Scope of the masking
          description: The URI of the list that the value comes from. Rarely needed.
        supports_35mm:
          type: boolean
          nullable: true
          title: Can run film
          description: 35 mm or any other gauge.
        large_format:
          type: string
          nullable: true
          description: The brand, such as IMAX. Empty if it has none.
        large_format_scope:
          type: string
          nullable: true
          title: Scope of the large format
          description: The URI of the list that the value comes from. Rarely needed.
        large_format_install_date:
          type: string
          nullable: true
          title: Large format since
        digital_3d_active:
          type: boolean
          nullable: true
          title: 3D
        digital_3d_configuration:
          type: string
          nullable: true
          title: 3D system
          description: Such as RealD or Dolby 3D.
        digital_3d_configuration_scope:
          type: string
          nullable: true
          title: Scope of the 3D system
          description: The URI of the list that the value comes from. Rarely needed.
        digital_3d_install_date:
          type: string
          nullable: true
          title: 3D since
        screen_type:
          enum:
          - White
          - Silver
          - Other
          - ''
          - null
          type: string
          description: |-
            * `White` - Matt white
            * `Silver` - Silver
            * `Other` - Other
          x-spec-enum-id: 62db7bbecd73babf
          nullable: true
          title: Screen surface for 3D
        screen_type_scope:
          type: string
          nullable: true
          title: Scope of the screen surface
          description: The URI of the list that the value comes from. Rarely needed.
        screen_luminance:
          type: string
          nullable: true
          title: Light level in 3D
          description: Tells distributors which 3D version to send.
        screen_luminance_units:
          enum:
          - foot-lambert
          - candela-per-square-metre
          - ''
          - null
          type: string
          description: |-
            * `foot-lambert` - foot-lamberts
            * `candela-per-square-metre` - cd/m²
          x-spec-enum-id: 952fcdab8b250ada
          nullable: true
          title: Units of the light level
        has_closed_captions:
          type: boolean
          title: Closed captions (CCAP)
        closed_caption_kind:
          type: string
          nullable: true
          title: Closed caption system
        closed_caption_kind_scope:
          type: string
          nullable: true
          title: Scope of the closed caption system
          description: The URI of the list that the value comes from. Rarely needed.
        has_narration:
          type: boolean
          title: Audio description (VI-N)
        narration_kind:
          type: string
          nullable: true
          title: Audio description system
        narration_kind_scope:
          type: string
          nullable: true
          title: Scope of the audio description system
          description: The URI of the list that the value comes from. Rarely needed.
        has_hearing_assistance:
          type: boolean
          title: Hearing assistance (HI)
        hearing_assistance_kind:
          type: string
          nullable: true
          title: Hearing assistance system
        hearing_assistance_kind_scope:
          type: string
          nullable: true
          title: Scope of the hearing assistance system
          description: The URI of the list that the value comes from. Rarely needed.
        capability_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        legacy_fields:
          type: string
          title: Fields of older formats
          description: What an imported file said that ST 430-16 has no place for.
        facility:
          type: string
          format: uuid
          title: Cinema
      required:
      - facility
    BookedScreen:
      type: object
      properties:
        id:
          type: string
          format: uuid
        suite:
          type: string
          format: uuid
          nullable: true
          description: Of an auditorium's several, the one that is worst off.
        facility_id:
          type: string
          nullable: true
          description: Null if the screen is not known.
        facility_name:
          type: string
          nullable: true
        auditorium:
          type: string
          nullable: true
        coverage:
          enum:
          - not_ready
          - missing
          - stale
          - short
          - covered
          type: string
          description: |-
            * `not_ready` - Screen not ready
            * `missing` - No KDM
            * `stale` - KDM stale
            * `short` - KDM too short
            * `covered` - Covered
          x-spec-enum-id: ae899a18b7821aa4
        in_doubt:
          type: boolean
          description: It may be dark even if it is covered. A finding says why.
        on_server:
          enum:
          - 'no'
          - unknown
          - unverified
          - 'yes'
          type: string
          x-spec-enum-id: 9a00c9556f1af0bf
          description: |-
            Whether the screen's server lists KDMs that cover the window.

            * `no` - Not on the server
            * `unknown` - No word from the server
            * `unverified` - Some KDM is on the server
            * `yes` - On the server
        server_read_at:
          type: string
          format: date-time
          nullable: true
          description: When it gave that list.
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        keys:
          type: array
          items:
            $ref: '#/components/schemas/Key'
          description: One for each recipient and CPL. None if it is not ready.
        window:
          allOf:
          - $ref: '#/components/schemas/Span'
          nullable: true
          description: What is left of it.
        line:
          allOf:
          - $ref: '#/components/schemas/Line'
          nullable: true
          readOnly: true
          description: Your own words. Null for an exhibitor.
      required:
      - auditorium
      - coverage
      - facility_id
      - facility_name
      - findings
      - id
      - in_doubt
      - keys
      - line
      - on_server
      - server_read_at
      - suite
      - window
    Booking:
      type: object
      properties:
        id:
          type: string
          format: uuid
        organisation:
          allOf:
          - $ref: '#/components/schemas/Organisation'
          description: The distributor.
        title:
          type: string
        cpl_ids:
          type: array
          items:
            type: string
        needs:
          enum:
          - all
          - any
          type: string
          description: |-
            * `all` - Every screen needs a KDM for each CPL
            * `any` - A KDM for any one of them will do
          x-spec-enum-id: 229b5ae2feb43094
        immersive_audio:
          type: boolean
        window_start:
          type: string
        window_end:
          type: string
      required:
      - cpl_ids
      - id
      - immersive_audio
      - needs
      - organisation
      - title
      - window_end
      - window_start
    Certificate:
      type: object
      properties:
        subject:
          type: string
          description: RFC 2253, as a KDM writes it.
        issuer:
          type: string
        serial_number:
          type: string
          description: Decimal.
        not_before:
          type: string
          format: date-time
        not_after:
          type: string
          format: date-time
        roles:
          type: array
          items:
            type: string
        public_key_thumbprint:
          type: string
        certificate_thumbprint:
          type: string
          description: What a KDM's device list holds.
        pem:
          type: string
          description: The leaf. Empty if it is blocked.
        chain_pem:
          type: string
          description: Leaf first, root last. Empty if it is blocked.
        chain_complete:
          type: boolean
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
      required:
      - certificate_thumbprint
      - chain_complete
      - chain_pem
      - findings
      - issuer
      - not_after
      - not_before
      - pem
      - public_key_thumbprint
      - roles
      - serial_number
      - subject
    CertificateRequest:
      type: object
      properties:
        subject:
          type: string
          minLength: 1
          description: RFC 2253, as a KDM writes it.
        issuer:
          type: string
          minLength: 1
        serial_number:
          type: string
          minLength: 1
          description: Decimal.
        not_before:
          type: string
          format: date-time
        not_after:
          type: string
          format: date-time
        roles:
          type: array
          items:
            type: string
            minLength: 1
        public_key_thumbprint:
          type: string
          minLength: 1
        certificate_thumbprint:
          type: string
          minLength: 1
          description: What a KDM's device list holds.
        pem:
          type: string
          minLength: 1
          description: The leaf. Empty if it is blocked.
        chain_pem:
          type: string
          minLength: 1
          description: Leaf first, root last. Empty if it is blocked.
        chain_complete:
          type: boolean
        findings:
          type: array
          items:
            $ref: '#/components/schemas/FindingRequest'
      required:
      - certificate_thumbprint
      - chain_complete
      - chain_pem
      - findings
      - issuer
      - not_after
      - not_before
      - pem
      - public_key_thumbprint
      - roles
      - serial_number
      - subject
    Change:
      type: object
      properties:
        facility_id:
          type: string
        facility:
          type: string
          format: uuid
        kind:
          enum:
          - updated
          - removed
          type: string
          description: |-
            * `updated` - updated
            * `removed` - removed
          x-spec-enum-id: 2d853e3b183d2729
        recipients_changed:
          type: boolean
          description: Recipients or trusted devices are new or different, so KDMs
            must be made again.
        rekeyed_auditoriums:
          type: array
          items:
            type: string
          description: Where that is so.
        time_zone_changed:
          type: boolean
          description: KDMs made before open and close at the wrong hour.
        delivery_methods_changed:
          type: boolean
          description: Keys or films are to be sent another way.
        auditorium_events:
          type: array
          items:
            $ref: '#/components/schemas/AuditoriumEvent'
          description: What happened, in order.
        identity_contested:
          type: boolean
          description: One of its IDs was another organisation's first.
        new_facility_id:
          type: string
          nullable: true
          description: On the removal of a FacilityID that was changed. The next result
            has the rest.
        revision:
          type: integer
          nullable: true
        modified:
          type: string
          format: date-time
          nullable: true
        flm:
          type: string
          nullable: true
          readOnly: true
          description: Where the current FLM is.
      required:
      - auditorium_events
      - delivery_methods_changed
      - facility
      - facility_id
      - flm
      - identity_contested
      - kind
      - modified
      - new_facility_id
      - recipients_changed
      - rekeyed_auditoriums
      - revision
      - time_zone_changed
    ChangePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Change'
        cursor:
          type: string
          description: Keep it once the results are applied, and send it next time.
        more:
          type: boolean
          description: Whether another page is waiting.
      required:
      - cursor
      - more
      - results
    Choice:
      type: object
      properties:
        value:
          type: string
        label:
          type: string
      required:
      - label
      - value
    ClosedDays:
      type: object
      properties:
        first_day:
          type: string
          format: date
          description: On the cinema's own clock.
        last_day:
          type: string
          format: date
      required:
      - first_day
      - last_day
    Closure:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        facility:
          type: string
          format: uuid
        auditorium:
          type: string
          format: uuid
          nullable: true
          description: Null for the whole facility.
        first_day:
          type: string
          format: date
          description: On the cinema's own clock.
        last_day:
          type: string
          format: date
          description: It reopens by itself when this day ends.
      required:
      - facility
      - first_day
      - id
      - last_day
    ClosureRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        facility:
          type: string
          format: uuid
        auditorium:
          type: string
          format: uuid
          nullable: true
          description: Null for the whole facility.
        first_day:
          type: string
          format: date
          description: On the cinema's own clock.
        last_day:
          type: string
          format: date
          description: It reopens by itself when this day ends.
      required:
      - facility
      - first_day
      - last_day
    Component:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        kind:
          enum:
          - Software
          - Firmware
          - Hardware
          - ''
          - null
          type: string
          description: |-
            * `Software` - Software
            * `Firmware` - Firmware
            * `Hardware` - Hardware
          x-spec-enum-id: 57186ddc3a6c323e
          nullable: true
        kind_scope:
          type: string
          nullable: true
          title: Scope of the kind
          description: The URI of the list that the value comes from. Rarely needed.
        description:
          type: string
          description: Such as Security firmware.
        version:
          type: string
        manufacturer:
          type: string
          nullable: true
          title: Maker
        manufacturer_scope:
          type: string
          nullable: true
          title: Scope of the maker
          description: The URI of the list that the value comes from. Rarely needed.
    ComponentRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        kind:
          enum:
          - Software
          - Firmware
          - Hardware
          - ''
          - null
          type: string
          description: |-
            * `Software` - Software
            * `Firmware` - Firmware
            * `Hardware` - Hardware
          x-spec-enum-id: 57186ddc3a6c323e
          nullable: true
        kind_scope:
          type: string
          nullable: true
          title: Scope of the kind
          description: The URI of the list that the value comes from. Rarely needed.
        description:
          type: string
          description: Such as Security firmware.
        version:
          type: string
        manufacturer:
          type: string
          nullable: true
          title: Maker
        manufacturer_scope:
          type: string
          nullable: true
          title: Scope of the maker
          description: The URI of the list that the value comes from. Rarely needed.
    ConfirmRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        evidence:
          type: string
          minLength: 1
          description: As a GET gave it. 400 if it has changed since.
    Confirmation:
      type: object
      properties:
        author:
          type: string
        at:
          type: string
          format: date-time
        codes:
          type: array
          items:
            type: string
          description: Of the doubts that it settled.
      required:
      - at
      - author
      - codes
    Contact:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        name:
          type: string
        name_language:
          type: string
          title: Language of the name
          description: A language tag, such as en, fr or pt-BR.
        type:
          type: string
          nullable: true
          title: Job
          description: Such as Projectionist or Manager.
        email:
          type: string
          nullable: true
          title: E-mail
        phone1:
          type: string
          nullable: true
          title: Phone
          description: With the country code, as in +44 20 7946 0000.
        phone2:
          type: string
          nullable: true
          title: Second phone
        country:
          type: string
          nullable: true
    ContactRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        name:
          type: string
        name_language:
          type: string
          title: Language of the name
          description: A language tag, such as en, fr or pt-BR.
        type:
          type: string
          nullable: true
          title: Job
          description: Such as Projectionist or Manager.
        email:
          type: string
          nullable: true
          title: E-mail
        phone1:
          type: string
          nullable: true
          title: Phone
          description: With the country code, as in +44 20 7946 0000.
        phone2:
          type: string
          nullable: true
          title: Second phone
        country:
          type: string
          nullable: true
    DeclineOfferRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        certificate_thumbprint:
          type: string
          minLength: 1
          description: Of the offer that you saw.
      required:
      - certificate_thumbprint
    DeclineRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        answer:
          type: string
          default: ''
          maxLength: 2000
    DeliveryMethod:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        purpose:
          enum:
          - kdm
          - dcp
          type: string
          description: |-
            * `kdm` - Keys (KDMs)
            * `dcp` - Films (DCPs)
          x-spec-enum-id: c1e452878572ab57
          title: For
        tkr:
          type: boolean
          nullable: true
          title: Theatre Key Retrieval
          description: Whether the cinema’s equipment fetches keys by itself (TKR).
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        emails:
          type: array
          items:
            $ref: '#/components/schemas/EmailDelivery'
        modems:
          type: array
          items:
            $ref: '#/components/schemas/ModemDelivery'
        networks:
          type: array
          items:
            $ref: '#/components/schemas/NetworkDelivery'
        physical_media:
          type: array
          items:
            $ref: '#/components/schemas/PhysicalDelivery'
        satellites:
          type: array
          items:
            $ref: '#/components/schemas/SatelliteDelivery'
    DeliveryMethodRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        purpose:
          enum:
          - kdm
          - dcp
          type: string
          description: |-
            * `kdm` - Keys (KDMs)
            * `dcp` - Films (DCPs)
          x-spec-enum-id: c1e452878572ab57
          title: For
        tkr:
          type: boolean
          nullable: true
          title: Theatre Key Retrieval
          description: Whether the cinema’s equipment fetches keys by itself (TKR).
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        emails:
          type: array
          items:
            $ref: '#/components/schemas/EmailDeliveryRequest'
        modems:
          type: array
          items:
            $ref: '#/components/schemas/ModemDeliveryRequest'
        networks:
          type: array
          items:
            $ref: '#/components/schemas/NetworkDeliveryRequest'
        physical_media:
          type: array
          items:
            $ref: '#/components/schemas/PhysicalDeliveryRequest'
        satellites:
          type: array
          items:
            $ref: '#/components/schemas/SatelliteDeliveryRequest'
    Device:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        facility_id:
          type: string
          readOnly: true
        place:
          enum:
          - suite
          - auditorium
          - facility
          - unassigned
          type: string
          description: |-
            * `suite` - suite
            * `auditorium` - auditorium
            * `facility` - facility
            * `unassigned` - unassigned
          x-spec-enum-id: 7fe3d55a8b2e8b3c
          readOnly: true
        components:
          type: array
          items:
            $ref: '#/components/schemas/Component'
        watermarks:
          type: array
          items:
            $ref: '#/components/schemas/Watermark'
        forensic_marks:
          type: array
          items:
            $ref: '#/components/schemas/ForensicMark'
        certificate:
          allOf:
          - $ref: '#/components/schemas/Certificate'
          readOnly: true
          nullable: true
          description: The one that KDMs are made for, or that they list.
        position:
          type: integer
          maximum: 1000000000
          minimum: 0
          title: Order
          description: Lower numbers come first. 0 puts it last.
        retired_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Retired
        is_unassigned:
          type: boolean
          title: Waiting to be placed
        custody:
          enum:
          - shelf
          - repair
          - gone
          - ''
          type: string
          description: |-
            * `shelf` - On the shelf
            * `repair` - Away for repair
            * `gone` - Gone to another cinema
          x-spec-enum-id: c3c7f2bd26b43b6c
          readOnly: true
        type:
          type: string
          description: Pick one, or type another. Keys are made for the SM, the media
            block.
        type_scope:
          type: string
          nullable: true
          title: Scope of the type
          description: The URI of the list that the value comes from. Rarely needed.
        manufacturer:
          type: string
          title: Maker
        manufacturer_scope:
          type: string
          nullable: true
          title: Scope of the maker
          description: The URI of the list that the value comes from. Rarely needed.
        model:
          type: string
        serial:
          type: string
          nullable: true
          title: Serial number
          description: As on the label, with any leading zeros.
          maxLength: 500
        is_active:
          type: boolean
          title: In service
          description: Untick while it is in place but out of order. It stays in the
            FLM.
        resolution:
          enum:
          - 2K
          - 4K
          - ''
          - null
          type: string
          description: |-
            * `2K` - 2K
            * `4K` - 4K
          x-spec-enum-id: da5161c939e3c1f5
          nullable: true
        resolution_scope:
          type: string
          nullable: true
          title: Scope of the resolution
          description: The URI of the list that the value comes from. Rarely needed.
        install_date:
          type: string
          nullable: true
          title: Installed
        install_date_actual:
          type: boolean
          title: That date is exact
          description: Untick for an estimate.
        integrator:
          type: string
          nullable: true
          description: Who installed and maintains it.
        integrator_scope:
          type: string
          nullable: true
          title: Scope of the integrator
          description: The URI of the list that the value comes from. Rarely needed.
        vpf_finance_entity:
          type: string
          nullable: true
          title: VPF financier
          description: Who funded it through virtual print fees.
        vpf_finance_entity_scope:
          type: string
          nullable: true
          title: Scope of the VPF financier
          description: The URI of the list that the value comes from. Rarely needed.
        vpf_start_date:
          type: string
          nullable: true
          title: VPF start
        identifier:
          type: string
          description: A urn:uuid or the thumbprint of its public key. Leave it empty
            and one is made.
        identifier_type:
          enum:
          - DeviceUID
          - CertThumbprint
          type: string
          description: |-
            * `DeviceUID` - UUID
            * `CertThumbprint` - Public-key thumbprint
          x-spec-enum-id: 263b749c513ab41b
          readOnly: true
          title: Kind of identifier
        known_thumbprint:
          type: string
          nullable: true
          title: Certificate thumbprint
          description: For a trusted device whose certificate you do not have.
        chosen_recipient:
          type: string
          readOnly: true
          nullable: true
        capability_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        legacy_fields:
          type: string
          title: Fields of older formats
          description: What an imported file said that ST 430-16 has no place for.
        facility:
          type: string
          format: uuid
          title: Cinema
          description: Follows from the suite or auditorium.
        auditorium:
          type: string
          format: uuid
          nullable: true
        suite:
          type: string
          format: uuid
          nullable: true
      required:
      - certificate
      - chosen_recipient
      - custody
      - facility_id
      - id
      - identifier_type
      - place
      - retired_at
    DeviceRequest:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        components:
          type: array
          items:
            $ref: '#/components/schemas/ComponentRequest'
        watermarks:
          type: array
          items:
            $ref: '#/components/schemas/WatermarkRequest'
        forensic_marks:
          type: array
          items:
            $ref: '#/components/schemas/ForensicMarkRequest'
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        position:
          type: integer
          maximum: 1000000000
          minimum: 0
          title: Order
          description: Lower numbers come first. 0 puts it last.
        is_unassigned:
          type: boolean
          title: Waiting to be placed
        type:
          type: string
          description: Pick one, or type another. Keys are made for the SM, the media
            block.
        type_scope:
          type: string
          nullable: true
          title: Scope of the type
          description: The URI of the list that the value comes from. Rarely needed.
        manufacturer:
          type: string
          title: Maker
        manufacturer_scope:
          type: string
          nullable: true
          title: Scope of the maker
          description: The URI of the list that the value comes from. Rarely needed.
        model:
          type: string
        serial:
          type: string
          nullable: true
          title: Serial number
          description: As on the label, with any leading zeros.
          maxLength: 500
        is_active:
          type: boolean
          title: In service
          description: Untick while it is in place but out of order. It stays in the
            FLM.
        resolution:
          enum:
          - 2K
          - 4K
          - ''
          - null
          type: string
          description: |-
            * `2K` - 2K
            * `4K` - 4K
          x-spec-enum-id: da5161c939e3c1f5
          nullable: true
        resolution_scope:
          type: string
          nullable: true
          title: Scope of the resolution
          description: The URI of the list that the value comes from. Rarely needed.
        install_date:
          type: string
          nullable: true
          title: Installed
        install_date_actual:
          type: boolean
          title: That date is exact
          description: Untick for an estimate.
        integrator:
          type: string
          nullable: true
          description: Who installed and maintains it.
        integrator_scope:
          type: string
          nullable: true
          title: Scope of the integrator
          description: The URI of the list that the value comes from. Rarely needed.
        vpf_finance_entity:
          type: string
          nullable: true
          title: VPF financier
          description: Who funded it through virtual print fees.
        vpf_finance_entity_scope:
          type: string
          nullable: true
          title: Scope of the VPF financier
          description: The URI of the list that the value comes from. Rarely needed.
        vpf_start_date:
          type: string
          nullable: true
          title: VPF start
        identifier:
          type: string
          description: A urn:uuid or the thumbprint of its public key. Leave it empty
            and one is made.
        known_thumbprint:
          type: string
          nullable: true
          title: Certificate thumbprint
          description: For a trusted device whose certificate you do not have.
        capability_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        legacy_fields:
          type: string
          title: Fields of older formats
          description: What an imported file said that ST 430-16 has no place for.
        facility:
          type: string
          format: uuid
          title: Cinema
          description: Follows from the suite or auditorium.
        auditorium:
          type: string
          format: uuid
          nullable: true
        suite:
          type: string
          format: uuid
          nullable: true
    Difference:
      type: object
      properties:
        kind:
          enum:
          - added
          - removed
          - changed
          - moved
          type: string
          description: |-
            * `added` - added
            * `removed` - removed
            * `changed` - changed
            * `moved` - moved
          x-spec-enum-id: 3868e7afa0d3e985
        where:
          type: string
        what:
          type: string
        old:
          type: string
          nullable: true
        new:
          type: string
          nullable: true
        affects_keys:
          type: boolean
        text:
          type: string
          description: All of it in a sentence.
      required:
      - affects_keys
      - kind
      - new
      - old
      - text
      - what
      - where
    Differences:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Difference'
      required:
      - results
    EmailDelivery:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        address:
          type: string
        name:
          type: string
          nullable: true
          description: Whose mailbox it is.
      required:
      - address
    EmailDeliveryRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        address:
          type: string
          minLength: 1
        name:
          type: string
          nullable: true
          description: Whose mailbox it is.
      required:
      - address
    Evidence:
      type: object
      properties:
        evidence:
          type: string
          description: Changes with the evidence.
        doubts:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
          description: Those that a confirmation would settle.
        serial:
          type: string
          nullable: true
        certificate_serial:
          type: string
          description: Empty if it names none.
        certificate_thumbprint:
          type: string
        other_devices:
          type: array
          items:
            type: string
            format: uuid
          readOnly: true
          description: With the same key.
        confirmation:
          allOf:
          - $ref: '#/components/schemas/Confirmation'
          nullable: true
          description: The one that holds now.
      required:
      - certificate_serial
      - certificate_thumbprint
      - confirmation
      - doubts
      - evidence
      - other_devices
      - serial
    Facility:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        time_zone_findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
          readOnly: true
          description: Warnings of a zone by which keys would open at the wrong hour.
        proposed_time_zones:
          type: array
          items:
            type: string
          readOnly: true
          description: Those in which the physical address may lie, the likeliest
            first.
        facility_id:
          type: string
          description: The FLM's FacilityID. Leave it out and one is made. Only a
            PATCH changes it, and the old one becomes an alternate.
        organisation:
          allOf:
          - $ref: '#/components/schemas/Organisation'
          readOnly: true
          description: The exhibitor that owns it.
        is_mirrored:
          type: boolean
          readOnly: true
          description: Copied from a feed, and so read-only.
        alternate_ids:
          type: array
          items:
            type: string
        contacts:
          type: array
          items:
            $ref: '#/components/schemas/Contact'
        addresses:
          type: array
          items:
            $ref: '#/components/schemas/Address'
        delivery_methods:
          type: array
          items:
            $ref: '#/components/schemas/DeliveryMethod'
        name:
          type: string
          description: As it stands over the door.
        name_language:
          type: string
          title: Language of the name
          description: A language tag, such as en, fr or pt-BR.
        time_zone:
          type: string
          nullable: true
          description: Keys open and close by this clock. Without it they may be hours
            out.
        circuit:
          type: string
          description: The chain that the cinema belongs to, if any.
        circuit_language:
          type: string
          title: Language of the circuit
          description: A language tag, such as en, fr or pt-BR.
        utc_offset:
          type: string
          nullable: true
          description: From a file that gave no time zone. Used only until a time
            zone is set.
        annotation:
          type: string
          nullable: true
          title: Note
          description: Shown to whoever opens the FLM.
        annotation_language:
          type: string
          title: Language of the note
          description: A language tag, such as en, fr or pt-BR.
        schema_location:
          type: string
          nullable: true
        capability_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        message_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        legacy_fields:
          type: string
          title: Fields of older formats
          description: What an imported file said that ST 430-16 has no place for.
        archived_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Archived
        is_private:
          type: boolean
          readOnly: true
      required:
      - archived_at
      - id
      - is_mirrored
      - is_private
      - organisation
      - proposed_time_zones
      - time_zone_findings
    FacilityRequest:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        facility_id:
          type: string
          description: The FLM's FacilityID. Leave it out and one is made. Only a
            PATCH changes it, and the old one becomes an alternate.
        alternate_ids:
          type: array
          items:
            type: string
        contacts:
          type: array
          items:
            $ref: '#/components/schemas/ContactRequest'
        addresses:
          type: array
          items:
            $ref: '#/components/schemas/AddressRequest'
        delivery_methods:
          type: array
          items:
            $ref: '#/components/schemas/DeliveryMethodRequest'
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        name:
          type: string
          description: As it stands over the door.
        name_language:
          type: string
          title: Language of the name
          description: A language tag, such as en, fr or pt-BR.
        time_zone:
          type: string
          nullable: true
          description: Keys open and close by this clock. Without it they may be hours
            out.
        circuit:
          type: string
          description: The chain that the cinema belongs to, if any.
        circuit_language:
          type: string
          title: Language of the circuit
          description: A language tag, such as en, fr or pt-BR.
        utc_offset:
          type: string
          nullable: true
          description: From a file that gave no time zone. Used only until a time
            zone is set.
        annotation:
          type: string
          nullable: true
          title: Note
          description: Shown to whoever opens the FLM.
        annotation_language:
          type: string
          title: Language of the note
          description: A language tag, such as en, fr or pt-BR.
        schema_location:
          type: string
          nullable: true
        capability_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        message_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        legacy_fields:
          type: string
          title: Fields of older formats
          description: What an imported file said that ST 430-16 has no place for.
    Fetch:
      type: object
      properties:
        device:
          type: string
          format: uuid
        state:
          enum:
          - offered
          - failed
          - due
          - nothing_new
          - declined
          - accepted
          type: string
          description: |-
            * `offered` - Waits for you
            * `failed` - Failed
            * `due` - Being fetched
            * `nothing_new` - Already on file
            * `declined` - Declined
            * `accepted` - Accepted
          x-spec-enum-id: c421dcc11a5555df
        maker:
          type: string
        serial:
          type: string
        asked_at:
          type: string
          format: date-time
        path:
          type: string
          description: Of the file, in the repository.
        certificate:
          allOf:
          - $ref: '#/components/schemas/Certificate'
          nullable: true
          description: The one on offer.
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
          description: Why it failed, or what speaks against the offer.
      required:
      - asked_at
      - certificate
      - device
      - findings
      - maker
      - path
      - serial
      - state
    FiledKdm:
      type: object
      properties:
        file:
          type: string
        ok:
          type: boolean
          description: No finding is an error.
        match:
          enum:
          - current
          - retired
          - none
          type: string
          description: |-
            * `current` - current
            * `retired` - retired
            * `none` - none
          x-spec-enum-id: 382baeecc06a452f
        message_id:
          type: string
          nullable: true
        cpl_id:
          type: string
          nullable: true
        title:
          type: string
          nullable: true
        recipient_subject:
          type: string
          nullable: true
        facility_id:
          type: string
          nullable: true
        facility_name:
          type: string
          nullable: true
        time_zone:
          type: string
          nullable: true
        auditorium:
          type: string
          nullable: true
        device:
          type: string
          format: uuid
          nullable: true
        device_list:
          enum:
          - fits
          - assumes-trust
          - differs
          - null
          type: string
          description: |-
            * `fits` - fits
            * `assumes-trust` - assumes-trust
            * `differs` - differs
          x-spec-enum-id: 6751daccdf1167cb
          nullable: true
        not_before:
          type: string
          format: date-time
          nullable: true
        not_after:
          type: string
          format: date-time
          nullable: true
        not_before_local:
          type: string
          format: date-time
          nullable: true
        not_after_local:
          type: string
          format: date-time
          nullable: true
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        id:
          type: string
          format: uuid
          nullable: true
          description: Null for a file that was not taken.
        filed_at:
          type: string
          format: date-time
          nullable: true
        filed_by:
          type: string
          nullable: true
        on_server:
          enum:
          - 'no'
          - unknown
          - unverified
          - 'yes'
          type: string
          x-spec-enum-id: 9a00c9556f1af0bf
          description: |-
            Whether its screen's server lists it.

            * `no` - Not on the server
            * `unknown` - No word from the server
            * `unverified` - Some KDM is on the server
            * `yes` - On the server
      required:
      - auditorium
      - cpl_id
      - device
      - device_list
      - facility_id
      - facility_name
      - file
      - filed_at
      - filed_by
      - findings
      - id
      - match
      - message_id
      - not_after
      - not_after_local
      - not_before
      - not_before_local
      - ok
      - on_server
      - recipient_subject
      - time_zone
      - title
    FiledKdms:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/FiledKdm'
        next:
          type: string
          format: uri
          nullable: true
      required:
      - next
      - results
    Finding:
      type: object
      properties:
        code:
          type: string
        severity:
          enum:
          - error
          - warning
          - info
          type: string
          description: |-
            * `error` - error
            * `warning` - warning
            * `info` - info
          x-spec-enum-id: 634bc97898367f78
        message:
          type: string
        where:
          type: string
        line:
          type: integer
          nullable: true
        clause:
          type: string
      required:
      - clause
      - code
      - line
      - message
      - severity
      - where
    FindingRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
        severity:
          enum:
          - error
          - warning
          - info
          type: string
          description: |-
            * `error` - error
            * `warning` - warning
            * `info` - info
          x-spec-enum-id: 634bc97898367f78
        message:
          type: string
          minLength: 1
        where:
          type: string
          minLength: 1
        line:
          type: integer
          nullable: true
        clause:
          type: string
          minLength: 1
      required:
      - clause
      - code
      - line
      - message
      - severity
      - where
    FleetChange:
      type: object
      properties:
        facility:
          type: string
          format: uuid
        subject:
          type: string
        field:
          type: string
        before:
          nullable: true
        after:
          nullable: true
      required:
      - after
      - before
      - facility
      - field
      - subject
    FleetEditRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        rows:
          type: array
          items:
            type: string
            format: uuid
          description: IDs from `fleet/`.
          maxItems: 2000
          minItems: 1
        values:
          allOf:
          - $ref: '#/components/schemas/FleetValuesRequest'
          description: A screen's and a cinema's fields reach those that the rows
            are in.
        preview:
          type: string
          minLength: 1
          description: As the preview gave it. Without this nothing is saved.
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
      required:
      - rows
      - values
    FleetGroup:
      type: object
      properties:
        labels:
          type: array
          items:
            type: string
          description: In words, for each column.
        count:
          type: integer
        filters:
          type: object
          additionalProperties: {}
          description: Put these over your own filters, and `fleet/` gives the rows.
      required:
      - count
      - filters
      - labels
    FleetGroups:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/FleetGroup'
        next:
          type: string
          format: uri
          nullable: true
      required:
      - next
      - results
    FleetPlan:
      type: object
      properties:
        applied:
          type: boolean
          readOnly: true
        preview:
          type: string
          description: Send the same again with this, to apply it.
        changes:
          type: array
          items:
            $ref: '#/components/schemas/FleetChange'
        mirrored:
          type: array
          items:
            type: string
          readOnly: true
          description: Facilities that only their feeds may change.
        gone:
          type: integer
          description: How many of the IDs name no row of your fleet.
      required:
      - applied
      - changes
      - gone
      - mirrored
      - preview
    FleetRow:
      type: object
      properties:
        id:
          type: string
          format: uuid
          description: The device's, or the auditorium's where its media block is
            missing.
        facility:
          type: string
          format: uuid
        facility_id:
          type: string
        cinema:
          type: string
        auditorium:
          type: string
          format: uuid
          nullable: true
        screen:
          type: string
          nullable: true
        device:
          type: string
          format: uuid
          nullable: true
        type:
          type: string
          nullable: true
        place:
          type: string
        maker:
          type: string
          nullable: true
        model:
          type: string
          nullable: true
        serial:
          type: string
          nullable: true
        versions:
          type: array
          items:
            $ref: '#/components/schemas/FleetVersion'
        expires:
          type: string
          format: date-time
          nullable: true
          description: When its chain ends.
        state:
          enum:
          - not_ready
          - in_doubt
          - ready
          - null
          type: string
          x-spec-enum-id: bec9820428590acd
          nullable: true
          description: |-
            Null outside any suite.

            * `not_ready` - Not ready
            * `in_doubt` - In doubt
            * `ready` - Ready
        reason:
          type: string
          nullable: true
        seen:
          type: string
          format: date-time
          nullable: true
          description: Its last answer among the polls that are kept.
      required:
      - auditorium
      - cinema
      - device
      - expires
      - facility
      - facility_id
      - id
      - maker
      - model
      - place
      - reason
      - screen
      - seen
      - serial
      - state
      - type
      - versions
    FleetRows:
      type: object
      properties:
        count:
          type: integer
        results:
          type: array
          items:
            $ref: '#/components/schemas/FleetRow'
        next:
          type: string
          format: uri
          nullable: true
      required:
      - count
      - next
      - results
    FleetValuesRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        component:
          type: string
          minLength: 1
          description: A unit that lacks it gains it.
        version:
          type: string
          minLength: 1
          description: Of that component.
        manufacturer:
          type: string
          title: Maker
        model:
          type: string
        resolution:
          enum:
          - 2K
          - 4K
          - ''
          - null
          type: string
          description: |-
            * `2K` - 2K
            * `4K` - 4K
          x-spec-enum-id: da5161c939e3c1f5
          nullable: true
        install_date:
          type: string
          nullable: true
          title: Installed
        integrator:
          type: string
          nullable: true
          description: Who installed and maintains it.
        vpf_finance_entity:
          type: string
          nullable: true
          title: VPF financier
          description: Who funded it through virtual print fees.
        aspect_ratio:
          enum:
          - '1.85'
          - '2.39'
          - '1.66'
          - '1.37'
          - Other
          - ''
          - null
          type: string
          x-spec-enum-id: 7de904d24cf30874
          nullable: true
          title: Screen shape
          description: |-
            With the masking fully open.

            * `1.85` - 1.85 (flat)
            * `2.39` - 2.39 (scope)
            * `1.66` - 1.66
            * `1.37` - 1.37
            * `Other` - Other
        masking:
          enum:
          - Fixed
          - Side
          - Top
          - Bottom
          - SideTop
          - SideBottom
          - TopBottom
          - All
          - FloatingScope
          - FloatingFlat
          - ''
          - null
          type: string
          description: |-
            * `Fixed` - Fixed
            * `Side` - Moves at the sides
            * `Top` - Moves at the top
            * `Bottom` - Moves at the bottom
            * `SideTop` - Moves at the sides and top
            * `SideBottom` - Moves at the sides and bottom
            * `TopBottom` - Moves at the top and bottom
            * `All` - Moves on all four sides
            * `FloatingScope` - Floating screen, scope
            * `FloatingFlat` - Floating screen, flat
          x-spec-enum-id: 13a2ae4810e04b55
          nullable: true
        has_closed_captions:
          type: boolean
          title: Closed captions (CCAP)
        has_narration:
          type: boolean
          title: Audio description (VI-N)
        has_hearing_assistance:
          type: boolean
          title: Hearing assistance (HI)
        circuit:
          type: string
          description: The chain that the cinema belongs to, if any.
        time_zone:
          type: string
          nullable: true
          description: Keys open and close by this clock. Without it they may be hours
            out.
    FleetVersion:
      type: object
      properties:
        component:
          type: string
        version:
          type: string
      required:
      - component
      - version
    ForensicMark:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        algorithm:
          type: string
          description: The URI of the marking method.
        mark_id:
          type: integer
          maximum: 524287
          minimum: 0
          description: The number that this device hides in picture or sound.
      required:
      - mark_id
    ForensicMarkRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        algorithm:
          type: string
          description: The URI of the marking method.
        mark_id:
          type: integer
          maximum: 524287
          minimum: 0
          description: The number that this device hides in picture or sound.
      required:
      - mark_id
    GrantRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        answer:
          type: string
          default: ''
          maxLength: 2000
        facilities:
          type: array
          items:
            type: string
            format: uuid
          nullable: true
          description: Our IDs, or null for all.
      required:
      - facilities
    HeldCertificate:
      type: object
      description: A certificate that a device holds or once held.
      properties:
        subject:
          type: string
          description: RFC 2253, as a KDM writes it.
        issuer:
          type: string
        serial_number:
          type: string
          description: Decimal.
        not_before:
          type: string
          format: date-time
        not_after:
          type: string
          format: date-time
        roles:
          type: array
          items:
            type: string
        public_key_thumbprint:
          type: string
        certificate_thumbprint:
          type: string
          description: What a KDM's device list holds.
        pem:
          type: string
          description: The leaf. Empty if it is blocked.
        chain_pem:
          type: string
          description: Leaf first, root last. Empty if it is blocked.
        chain_complete:
          type: boolean
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        is_recipient:
          type: boolean
        added_at:
          type: string
          format: date-time
        retired_at:
          type: string
          format: date-time
          nullable: true
      required:
      - added_at
      - certificate_thumbprint
      - chain_complete
      - chain_pem
      - findings
      - is_recipient
      - issuer
      - not_after
      - not_before
      - pem
      - public_key_thumbprint
      - retired_at
      - roles
      - serial_number
      - subject
    Import:
      type: object
      properties:
        dry_run:
          type: boolean
        results:
          type: array
          items:
            $ref: '#/components/schemas/Outcome'
      required:
      - dry_run
      - results
    ImportJob:
      type: object
      properties:
        id:
          type: string
          format: uuid
        state:
          enum:
          - running
          - done
          - failed
          type: string
          description: |-
            * `running` - running
            * `done` - done
            * `failed` - failed
          x-spec-enum-id: 454388c296d6952e
        stalled:
          type: boolean
          description: Unmoved for three minutes. Its sender's poll restarts it.
        dry_run:
          type: boolean
        files_done:
          type: integer
        files_total:
          type: integer
        counts:
          type: object
          additionalProperties:
            type: integer
          description: Results so far, by status.
        results:
          type: array
          items:
            $ref: '#/components/schemas/Outcome'
          description: Empty while it is running.
        next:
          type: string
          format: uri
          nullable: true
      required:
      - counts
      - dry_run
      - files_done
      - files_total
      - id
      - next
      - results
      - stalled
      - state
    ImportUploadRequest:
      type: object
      description: 'A flag sent beside the file counts too: to pass over a dry_run
        would change what should be left alone.'
      properties:
        file:
          type: string
          format: binary
        reason:
          type: string
          default: ''
          description: Why, for the history.
          maxLength: 2000
        dry_run:
          type: boolean
          default: false
        force:
          type: boolean
          default: false
        mapping:
          type: string
          minLength: 1
          description: A JSON object from a sheet's column titles to ours.
        answers:
          type: string
          minLength: 1
          description: A JSON object from the `key` of a question to the `value` of
            a choice.
      required:
      - file
    Invitation:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        role:
          enum:
          - owner
          - editor
          - viewer
          type: string
          description: |-
            * `owner` - owner
            * `editor` - editor
            * `viewer` - viewer
          x-spec-enum-id: 211fa761d71192fd
        facilities:
          type: array
          items:
            type: string
            format: uuid
          nullable: true
          description: Our IDs of the only cinemas that they reach, or null for all.
        email:
          type: string
          format: email
        expires_at:
          type: string
          format: date-time
          readOnly: true
        link:
          type: string
          readOnly: true
          nullable: true
          description: In the answer to POST alone, and only if it could not be mailed.
      required:
      - email
      - expires_at
      - id
      - link
      - role
    InvitationRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        role:
          enum:
          - owner
          - editor
          - viewer
          type: string
          description: |-
            * `owner` - owner
            * `editor` - editor
            * `viewer` - viewer
          x-spec-enum-id: 211fa761d71192fd
        facilities:
          type: array
          items:
            type: string
            format: uuid
          nullable: true
          description: Our IDs of the only cinemas that they reach, or null for all.
        email:
          type: string
          format: email
          minLength: 1
      required:
      - email
      - role
    KdmAnswer:
      oneOf:
      - $ref: '#/components/schemas/KdmCheck'
      - $ref: '#/components/schemas/KdmChecks'
    KdmCheck:
      type: object
      properties:
        file:
          type: string
        ok:
          type: boolean
          description: No finding is an error.
        match:
          enum:
          - current
          - retired
          - none
          type: string
          description: |-
            * `current` - current
            * `retired` - retired
            * `none` - none
          x-spec-enum-id: 382baeecc06a452f
        message_id:
          type: string
          nullable: true
        cpl_id:
          type: string
          nullable: true
        title:
          type: string
          nullable: true
        recipient_subject:
          type: string
          nullable: true
        facility_id:
          type: string
          nullable: true
        facility_name:
          type: string
          nullable: true
        time_zone:
          type: string
          nullable: true
        auditorium:
          type: string
          nullable: true
        device:
          type: string
          format: uuid
          nullable: true
        device_list:
          enum:
          - fits
          - assumes-trust
          - differs
          - null
          type: string
          description: |-
            * `fits` - fits
            * `assumes-trust` - assumes-trust
            * `differs` - differs
          x-spec-enum-id: 6751daccdf1167cb
          nullable: true
        not_before:
          type: string
          format: date-time
          nullable: true
        not_after:
          type: string
          format: date-time
          nullable: true
        not_before_local:
          type: string
          format: date-time
          nullable: true
        not_after_local:
          type: string
          format: date-time
          nullable: true
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
      required:
      - auditorium
      - cpl_id
      - device
      - device_list
      - facility_id
      - facility_name
      - file
      - findings
      - match
      - message_id
      - not_after
      - not_after_local
      - not_before
      - not_before_local
      - ok
      - recipient_subject
      - time_zone
      - title
    KdmChecks:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/KdmCheck'
        next:
          type: string
          format: uri
          nullable: true
      required:
      - next
      - results
    KdmUploadRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        file:
          type: string
          format: binary
          description: A KDM, or a zip, bundle or e-mail of them.
      required:
      - file
    Key:
      type: object
      properties:
        suite:
          type: string
          format: uuid
        device:
          type: string
          format: uuid
          description: The recipient.
        cpl_id:
          type: string
        coverage:
          enum:
          - not_ready
          - missing
          - stale
          - short
          - covered
          type: string
          description: |-
            * `not_ready` - Screen not ready
            * `missing` - No KDM
            * `stale` - KDM stale
            * `short` - KDM too short
            * `covered` - Covered
          x-spec-enum-id: ae899a18b7821aa4
        kdms:
          type: array
          items:
            type: string
            format: uuid
          description: The filed KDMs that this rests on.
        on_server:
          enum:
          - 'no'
          - unknown
          - unverified
          - 'yes'
          type: string
          description: |-
            * `no` - Not on the server
            * `unknown` - No word from the server
            * `unverified` - Some KDM is on the server
            * `yes` - On the server
          x-spec-enum-id: 9a00c9556f1af0bf
      required:
      - coverage
      - cpl_id
      - device
      - kdms
      - on_server
      - suite
    LeftOut:
      type: object
      properties:
        reason:
          type: string
        devices:
          type: integer
      required:
      - devices
      - reason
    Line:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        cinema:
          type: string
          nullable: true
          description: Its name.
          maxLength: 500
        city:
          type: string
          nullable: true
          description: Perhaps with a province or a country’s code after a comma.
          maxLength: 500
        screen:
          type: string
          nullable: true
          description: Its number or name.
          maxLength: 500
        code:
          type: string
          nullable: true
          description: Your own for the cinema, or one of its IDs.
          maxLength: 500
    LineRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        cinema:
          type: string
          nullable: true
          description: Its name.
          maxLength: 500
        city:
          type: string
          nullable: true
          description: Perhaps with a province or a country’s code after a comma.
          maxLength: 500
        screen:
          type: string
          nullable: true
          description: Its number or name.
          maxLength: 500
        code:
          type: string
          nullable: true
          description: Your own for the cinema, or one of its IDs.
          maxLength: 500
    Lookup:
      type: object
      properties:
        match:
          enum:
          - one
          - several
          - none
          type: string
          description: |-
            * `one` - one
            * `several` - several
            * `none` - none
          x-spec-enum-id: 7d4093af7da05c1f
        reason:
          type: string
        near:
          type: boolean
          description: It is one screen, whose cinema is spelt otherwise.
        targets:
          type: array
          items:
            $ref: '#/components/schemas/Target'
          description: One for each suite of the screen, or of the several.
        suggestions:
          type: array
          items:
            $ref: '#/components/schemas/Suggestion'
          description: 'With none: what may have been meant.'
      required:
      - match
      - near
      - reason
      - suggestions
      - targets
    LookupLineRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        cinema:
          type: string
          nullable: true
          description: Its name.
          maxLength: 500
        city:
          type: string
          nullable: true
          description: Perhaps with a province or a country’s code after a comma.
          maxLength: 500
        screen:
          type: string
          nullable: true
          description: Its number or name.
          maxLength: 500
        code:
          type: string
          nullable: true
          description: Your own for the cinema, or one of its IDs.
          maxLength: 500
        means:
          type: string
          format: uuid
          description: 'A correction, to be remembered: our ID of the auditorium or
            of its suite.'
    LookupResults:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Lookup'
        next:
          type: string
          format: uri
          nullable: true
          description: Always null.
      required:
      - next
      - results
    LookupsRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        screens:
          type: array
          items:
            $ref: '#/components/schemas/LookupLineRequest'
          maxItems: 10000
      required:
      - screens
    Member:
      type: object
      properties:
        device:
          type: string
          format: uuid
        type:
          type: string
        serial:
          type: string
          nullable: true
        manufacturer:
          type: string
        model:
          type: string
        certificate:
          allOf:
          - $ref: '#/components/schemas/MemberCertificate'
          nullable: true
        certificate_thumbprint:
          type: string
          nullable: true
          description: Also there for a device that is known by its thumbprint alone.
      required:
      - certificate
      - certificate_thumbprint
      - device
      - manufacturer
      - model
      - serial
      - type
    MemberCertificate:
      type: object
      properties:
        subject:
          type: string
          description: RFC 2253, as a KDM writes it.
        issuer:
          type: string
        serial_number:
          type: string
          description: Decimal.
        not_before:
          type: string
          format: date-time
        not_after:
          type: string
          format: date-time
        roles:
          type: array
          items:
            type: string
        public_key_thumbprint:
          type: string
        certificate_thumbprint:
          type: string
          description: What a KDM's device list holds.
        pem:
          type: string
          description: The leaf. Empty if it is blocked.
        chain_pem:
          type: string
          description: Leaf first, root last. Empty if it is blocked.
        chain_complete:
          type: boolean
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
      required:
      - certificate_thumbprint
      - chain_complete
      - chain_pem
      - findings
      - issuer
      - not_after
      - not_before
      - pem
      - public_key_thumbprint
      - roles
      - serial_number
      - subject
    Membership:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        role:
          enum:
          - owner
          - editor
          - viewer
          type: string
          description: |-
            * `owner` - owner
            * `editor` - editor
            * `viewer` - viewer
          x-spec-enum-id: 211fa761d71192fd
        facilities:
          type: array
          items:
            type: string
            format: uuid
          nullable: true
          description: Our IDs of the only cinemas that they reach, or null for all.
        email:
          type: string
          format: email
          readOnly: true
        name:
          type: string
          readOnly: true
        is_active:
          type: boolean
          description: False suspends them in your organisation.
      required:
      - email
      - id
      - is_active
      - name
      - role
    MergeRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        double:
          type: string
          format: uuid
          description: Our ID of the facility to take in, which is then archived.
        sharing:
          enum:
          - kept
          - both
          type: string
          x-spec-enum-id: a6be9adb4c9933fd
          description: |-
            Needed where the two are shared differently. `kept`: those who see this facility see the result. `both`: so do those who see the other, which only an owner may decide.

            * `kept` - kept
            * `both` - both
        dry_run:
          type: boolean
          default: false
          description: Only say what would change.
      required:
      - double
    Mirror:
      type: object
      properties:
        state:
          type: string
          description: current, failing, overdue or paused.
        agreed_at:
          type: string
          format: date-time
          nullable: true
          description: When it last agreed with its source.
      required:
      - agreed_at
      - state
    MirroredCinema:
      type: object
      properties:
        id:
          type: integer
        facility_id:
          type: string
        facility:
          type: string
          format: uuid
          nullable: true
          description: Our ID, once imported.
        state:
          type: string
          description: listed, held, leaving, gone or detached.
        agreed_at:
          type: string
          format: date-time
          nullable: true
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
      required:
      - agreed_at
      - facility
      - facility_id
      - findings
      - id
      - state
    ModemDelivery:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        phone_number:
          type: string
          description: The standard advises against modems.
    ModemDeliveryRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        phone_number:
          type: string
          description: The standard advises against modems.
    Moved:
      type: object
      properties:
        device:
          allOf:
          - $ref: '#/components/schemas/Device'
          description: In another facility, the unit has another `id`.
        told:
          type: array
          items:
            $ref: '#/components/schemas/Organisation'
          description: The distributors who see a change.
      required:
      - device
      - told
    NetworkDelivery:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        url:
          type: string
          description: Where to upload. A password in it is hidden here, but distributors
            get it in the FLM.
    NetworkDeliveryRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        url:
          type: string
          description: Where to upload. A password in it is hidden here, but distributors
            get it in the FLM.
    NewBookingRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        title:
          type: string
          minLength: 1
          maxLength: 200
        cpl_ids:
          type: array
          items:
            type: string
            minLength: 1
          description: The CPLs that will be played.
        needs:
          enum:
          - all
          - any
          type: string
          x-spec-enum-id: 229b5ae2feb43094
          description: |-
            Whether a screen needs all of them, as is usual.

            * `all` - Every screen needs a KDM for each CPL
            * `any` - A KDM for any one of them will do
        immersive_audio:
          type: boolean
          description: Unless false, an audio processor needs a KDM of its own.
        window_start:
          type: string
          minLength: 1
          description: The first day, or a time, on each cinema's own clock.
          pattern: ^2[0-9]{3}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?$
        window_end:
          type: string
          minLength: 1
          description: The last day, which counts to its last second, or a time.
          pattern: ^2[0-9]{3}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?$
        suites:
          type: array
          items:
            type: string
            format: uuid
          description: Our IDs.
          maxItems: 10000
        screens:
          type: array
          items:
            $ref: '#/components/schemas/LineRequest'
          description: Lines, as for `lookups/`.
          maxItems: 10000
      required:
      - cpl_ids
      - title
      - window_end
      - window_start
    NewOverrideRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        field:
          enum:
          - certificate
          - kdm_emails
          - time_zone
          - name
          - circuit
          type: string
          description: |-
            * `certificate` - media block
            * `kdm_emails` - e-mail addresses for KDMs
            * `time_zone` - time zone
            * `name` - name
            * `circuit` - circuit
          x-spec-enum-id: dd5a1446b6d0e957
        auditorium:
          type: string
          minLength: 1
          description: 'For a certificate: its name.'
          maxLength: 500
        suite:
          type: integer
          maximum: 100
          minimum: 1
          description: 1 unless given.
        value:
          type: string
          minLength: 1
          description: PEM, for a certificate.
          maxLength: 100000
        reason:
          type: string
          maxLength: 200
      required:
      - field
      - value
    NewRootRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        file:
          type: string
          format: binary
          description: The root, or a chain that ends in it.
        note:
          type: string
          default: ''
          maxLength: 2000
      required:
      - file
    NewShareRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        distributor:
          type: string
          minLength: 1
          description: Its short name.
          pattern: ^[-a-zA-Z0-9_]+$
        facility:
          type: string
          format: uuid
          nullable: true
          description: Our ID, or null for all, present and future.
      required:
      - distributor
      - facility
    NewSparesRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        file:
          type: string
          format: binary
        reason:
          type: string
          default: ''
          description: Why, for the history.
          maxLength: 2000
        facility:
          type: string
          format: uuid
          description: Whose shelf.
      required:
      - facility
      - file
    NewWebhook:
      type: object
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          readOnly: true
          description: Without its query, for a token that only reads.
        events:
          type: array
          items:
            enum:
            - facility.updated
            - facility.removed
            - keys.changed
            - readiness.changed
            - kdm.stale
            type: string
            description: |-
              * `facility.updated` - facility.updated
              * `facility.removed` - facility.removed
              * `keys.changed` - keys.changed
              * `readiness.changed` - readiness.changed
              * `kdm.stale` - kdm.stale
            x-spec-enum-id: 354bb44fd46a4996
        is_active:
          type: boolean
        stopped_because:
          type: string
          nullable: true
          readOnly: true
          description: gone or failing, if the hub switched it off.
        failing_since:
          type: string
          format: date-time
          nullable: true
        created_at:
          type: string
          format: date-time
        secret:
          type: string
          readOnly: true
          description: Keep it now. It is never shown again.
      required:
      - created_at
      - events
      - failing_since
      - id
      - is_active
      - secret
      - stopped_because
      - url
    Omb:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        host:
          type: string
          title: Address
          description: An IP address or a host name. Distributors never see it.
          maxLength: 253
        port:
          type: integer
          maximum: 65535
          minimum: 1
          description: For ST 430-17, from the media block’s own settings. The others
            have a usual one.
        interval_minutes:
          type: integer
          maximum: 10080
          minimum: 1
          title: Minutes between polls
        last_poll:
          allOf:
          - $ref: '#/components/schemas/OmbPoll'
          readOnly: true
          nullable: true
        failing_since:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        pending_certificate:
          allOf:
          - $ref: '#/components/schemas/Certificate'
          nullable: true
          readOnly: true
          description: Waits for approval.
        pending_since:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        rejected_certificate:
          allOf:
          - $ref: '#/components/schemas/Certificate'
          nullable: true
          readOnly: true
          description: Was rejected, and is still shown.
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
          readOnly: true
        protocol:
          enum:
          - st430-17
          - dolby-soap
          - doremi-klv
          - gdc
          - barco
          - qube
          type: string
          description: |-
            * `st430-17` - SMPTE ST 430-17
            * `dolby-soap` - Dolby/Doremi SOAP
            * `doremi-klv` - Doremi KLV
            * `gdc` - GDC
            * `barco` - Barco ICMP
            * `qube` - Qube XP-D
          x-spec-enum-id: 74009b860eff605d
        agent:
          type: string
          format: uuid
          nullable: true
          description: 'Null: the hub itself polls.'
        has_login:
          type: boolean
          readOnly: true
      required:
      - failing_since
      - findings
      - has_login
      - host
      - last_poll
      - pending_certificate
      - pending_since
      - port
      - rejected_certificate
    OmbDecisionRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        certificate_thumbprint:
          type: string
          minLength: 1
          description: Of the pending certificate, as you saw it.
      required:
      - certificate_thumbprint
    OmbPoll:
      type: object
      properties:
        at:
          type: string
          format: date-time
        ok:
          type: boolean
        error:
          type: string
          nullable: true
        error_code:
          type: string
          nullable: true
          maxLength: 40
        tls_version:
          type: string
          nullable: true
        product:
          type: string
          nullable: true
        version:
          type: string
          nullable: true
        status:
          type: string
          nullable: true
        serial:
          type: string
          nullable: true
        versions:
          type: array
          items:
            type: array
            items:
              type: string
          description: 'Of its other parts: name and version.'
        kdm_count:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
        is_delinquent:
          type: boolean
        clock_offset_seconds:
          type: integer
          nullable: true
          description: The OMB's clock minus ours.
        essence_codings:
          type: array
          items:
            type: string
        delinquency_time:
          type: string
          format: date-time
          nullable: true
        certificate_thumbprint:
          type: string
          nullable: true
          maxLength: 28
        notes:
          type: array
          items:
            type: string
      required:
      - at
      - clock_offset_seconds
      - essence_codings
      - notes
      - ok
      - versions
    OmbPollRequest:
      type: object
      properties:
        at:
          type: string
          format: date-time
        ok:
          type: boolean
        error:
          type: string
          nullable: true
        error_code:
          type: string
          nullable: true
          maxLength: 40
        tls_version:
          type: string
          nullable: true
        product:
          type: string
          nullable: true
        version:
          type: string
          nullable: true
        status:
          type: string
          nullable: true
        serial:
          type: string
          nullable: true
        versions:
          type: array
          items:
            type: array
            items:
              type: string
              minLength: 1
          description: 'Of its other parts: name and version.'
        kdm_count:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
        is_delinquent:
          type: boolean
        clock_offset_seconds:
          type: integer
          nullable: true
          description: The OMB's clock minus ours.
        essence_codings:
          type: array
          items:
            type: string
            minLength: 1
        delinquency_time:
          type: string
          format: date-time
          nullable: true
        certificate_thumbprint:
          type: string
          nullable: true
          maxLength: 28
        notes:
          type: array
          items:
            type: string
            minLength: 1
      required:
      - at
      - clock_offset_seconds
      - essence_codings
      - notes
      - ok
      - versions
    OmbRequest:
      type: object
      description: The port may be left to the protocol. An answer always has one.
      properties:
        host:
          type: string
          minLength: 1
          title: Address
          description: An IP address or a host name. Distributors never see it.
          maxLength: 253
        port:
          type: integer
          maximum: 65535
          minimum: 1
          description: For ST 430-17, from the media block’s own settings. The others
            have a usual one.
        interval_minutes:
          type: integer
          maximum: 10080
          minimum: 1
          title: Minutes between polls
        protocol:
          enum:
          - st430-17
          - dolby-soap
          - doremi-klv
          - gdc
          - barco
          - qube
          type: string
          description: |-
            * `st430-17` - SMPTE ST 430-17
            * `dolby-soap` - Dolby/Doremi SOAP
            * `doremi-klv` - Doremi KLV
            * `gdc` - GDC
            * `barco` - Barco ICMP
            * `qube` - Qube XP-D
          x-spec-enum-id: 74009b860eff605d
        agent:
          type: string
          format: uuid
          nullable: true
          description: 'Null: the hub itself polls.'
        user:
          type: string
          writeOnly: true
          minLength: 1
          description: Of the device's login.
          maxLength: 200
        password:
          type: string
          writeOnly: true
          maxLength: 200
      required:
      - host
    Organisation:
      type: object
      description: Whose a row is.
      properties:
        slug:
          type: string
          readOnly: true
        name:
          type: string
          readOnly: true
      required:
      - name
      - slug
    Outcome:
      type: object
      properties:
        file:
          type: string
        status:
          enum:
          - created
          - updated
          - unchanged
          - conflict
          - refused
          type: string
          description: |-
            * `created` - created
            * `updated` - updated
            * `unchanged` - unchanged
            * `conflict` - conflict
            * `refused` - refused
          x-spec-enum-id: 23c45b32690fb928
        facility_id:
          type: string
          nullable: true
        name:
          type: string
          nullable: true
        id:
          type: string
          format: uuid
          nullable: true
        revision:
          type: integer
          nullable: true
        differences:
          type: array
          items:
            $ref: '#/components/schemas/Difference'
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        question:
          allOf:
          - $ref: '#/components/schemas/Question'
          nullable: true
          description: Which cinema on file this is, if any.
      required:
      - differences
      - facility_id
      - file
      - findings
      - id
      - name
      - question
      - revision
      - status
    Override:
      type: object
      properties:
        id:
          type: string
          format: uuid
        field:
          type: string
        auditorium:
          type: string
        suite:
          type: integer
        value:
          type: string
        source_value:
          type: string
        source_changed:
          type: boolean
          description: Since the override was made.
        is_overtaken:
          type: boolean
          description: The source has changed the unit since, and its own is in use.
        reason:
          type: string
        author:
          type: string
        made_at:
          type: string
          format: date-time
      required:
      - auditorium
      - author
      - field
      - id
      - is_overtaken
      - made_at
      - reason
      - source_changed
      - source_value
      - suite
      - value
    OverrideList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Override'
        next:
          type: string
          format: uri
          nullable: true
      required:
      - next
      - results
    OwnOrganisation:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        slug:
          type: string
          readOnly: true
        name:
          type: string
          readOnly: true
        kind:
          type: string
          readOnly: true
        is_listed:
          type: boolean
          description: Whether exhibitors can pick this distributor from a list.
      required:
      - is_listed
      - kind
      - name
      - slug
    PaginatedAccessRequestList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/AccessRequest'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedAgentList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Agent'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedAuditoriumList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Auditorium'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedBookedScreenList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/BookedScreen'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedBookingList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Booking'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedClosureList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Closure'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedDeviceList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Device'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedFacilityList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Facility'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedFetchList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Fetch'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedFiledKdmList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/FiledKdm'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedHeldCertificateList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/HeldCertificate'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedInvitationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Invitation'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedMembershipList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Membership'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedMirroredCinemaList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/MirroredCinema'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedOrganisationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Organisation'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedProblemReportList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ProblemReport'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedRepositoryAccountList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RepositoryAccount'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedRevisionList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Revision'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedShareList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Share'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedSubscriptionList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Subscription'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedSuiteList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Suite'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedTargetList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Target'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedTransferList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Transfer'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedTrustedRootList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TrustedRoot'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedWebhookDeliveryList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/WebhookDelivery'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PaginatedWebhookList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Webhook'
        next:
          type: string
          format: uri
          nullable: true
          example: null
    PatchedAuditoriumRequest:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        audio_formats:
          type: array
          items:
            $ref: '#/components/schemas/AudioFormatRequest'
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        position:
          type: integer
          maximum: 1000000000
          minimum: 0
          title: Order
          description: Lower numbers come first. 0 puts it last.
        name:
          type: string
          title: Number or name
          description: Such as 1 or IMAX. Distributors know the screen by it, so avoid
            changing it.
          maxLength: 500
        install_date:
          type: string
          nullable: true
          title: Digital since
          description: When it opened, or will open, for digital shows.
        seating_capacity:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          nullable: true
          title: Seats
        screen_width:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          nullable: true
          description: 'With the masking fully open. A whole number: give 12.5 m as
            1250 centimetres.'
        screen_width_units:
          enum:
          - meter
          - centimeter
          - foot
          - inch
          - ''
          - null
          type: string
          description: |-
            * `meter` - metres
            * `centimeter` - centimetres
            * `foot` - feet
            * `inch` - inches
          x-spec-enum-id: 56a1acbb14dcfdde
          nullable: true
          title: Units of the width
        aspect_ratio:
          enum:
          - '1.85'
          - '2.39'
          - '1.66'
          - '1.37'
          - Other
          - ''
          - null
          type: string
          x-spec-enum-id: 7de904d24cf30874
          nullable: true
          title: Screen shape
          description: |-
            With the masking fully open.

            * `1.85` - 1.85 (flat)
            * `2.39` - 2.39 (scope)
            * `1.66` - 1.66
            * `1.37` - 1.37
            * `Other` - Other
        aspect_ratio_scope:
          type: string
          nullable: true
          title: Scope of the screen shape
          description: The URI of the list that the value comes from. Rarely needed.
        masking:
          enum:
          - Fixed
          - Side
          - Top
          - Bottom
          - SideTop
          - SideBottom
          - TopBottom
          - All
          - FloatingScope
          - FloatingFlat
          - ''
          - null
          type: string
          description: |-
            * `Fixed` - Fixed
            * `Side` - Moves at the sides
            * `Top` - Moves at the top
            * `Bottom` - Moves at the bottom
            * `SideTop` - Moves at the sides and top
            * `SideBottom` - Moves at the sides and bottom
            * `TopBottom` - Moves at the top and bottom
            * `All` - Moves on all four sides
            * `FloatingScope` - Floating screen, scope
            * `FloatingFlat` - Floating screen, flat
          x-spec-enum-id: 13a2ae4810e04b55
          nullable: true
        masking_scope:
          type: string
          nullable: true
          title: Scope of the masking
          description: The URI of the list that the value comes from. Rarely needed.
        supports_35mm:
          type: boolean
          nullable: true
          title: Can run film
          description: 35 mm or any other gauge.
        large_format:
          type: string
          nullable: true
          description: The brand, such as IMAX. Empty if it has none.
        large_format_scope:
          type: string
          nullable: true
          title: Scope of the large format
          description: The URI of the list that the value comes from. Rarely needed.
        large_format_install_date:
          type: string
          nullable: true
          title: Large format since
        digital_3d_active:
          type: boolean
          nullable: true
          title: 3D
        digital_3d_configuration:
          type: string
          nullable: true
          title: 3D system
          description: Such as RealD or Dolby 3D.
        digital_3d_configuration_scope:
          type: string
          nullable: true
          title: Scope of the 3D system
          description: The URI of the list that the value comes from. Rarely needed.
        digital_3d_install_date:
          type: string
          nullable: true
          title: 3D since
        screen_type:
          enum:
          - White
          - Silver
          - Other
          - ''
          - null
          type: string
          description: |-
            * `White` - Matt white
            * `Silver` - Silver
            * `Other` - Other
          x-spec-enum-id: 62db7bbecd73babf
          nullable: true
          title: Screen surface for 3D
        screen_type_scope:
          type: string
          nullable: true
          title: Scope of the screen surface
          description: The URI of the list that the value comes from. Rarely needed.
        screen_luminance:
          type: string
          nullable: true
          title: Light level in 3D
          description: Tells distributors which 3D version to send.
        screen_luminance_units:
          enum:
          - foot-lambert
          - candela-per-square-metre
          - ''
          - null
          type: string
          description: |-
            * `foot-lambert` - foot-lamberts
            * `candela-per-square-metre` - cd/m²
          x-spec-enum-id: 952fcdab8b250ada
          nullable: true
          title: Units of the light level
        has_closed_captions:
          type: boolean
          title: Closed captions (CCAP)
        closed_caption_kind:
          type: string
          nullable: true
          title: Closed caption system
        closed_caption_kind_scope:
          type: string
          nullable: true
          title: Scope of the closed caption system
          description: The URI of the list that the value comes from. Rarely needed.
        has_narration:
          type: boolean
          title: Audio description (VI-N)
        narration_kind:
          type: string
          nullable: true
          title: Audio description system
        narration_kind_scope:
          type: string
          nullable: true
          title: Scope of the audio description system
          description: The URI of the list that the value comes from. Rarely needed.
        has_hearing_assistance:
          type: boolean
          title: Hearing assistance (HI)
        hearing_assistance_kind:
          type: string
          nullable: true
          title: Hearing assistance system
        hearing_assistance_kind_scope:
          type: string
          nullable: true
          title: Scope of the hearing assistance system
          description: The URI of the list that the value comes from. Rarely needed.
        capability_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        legacy_fields:
          type: string
          title: Fields of older formats
          description: What an imported file said that ST 430-16 has no place for.
        facility:
          type: string
          format: uuid
          title: Cinema
    PatchedClosureDaysRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
    PatchedDeviceRequest:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        components:
          type: array
          items:
            $ref: '#/components/schemas/ComponentRequest'
        watermarks:
          type: array
          items:
            $ref: '#/components/schemas/WatermarkRequest'
        forensic_marks:
          type: array
          items:
            $ref: '#/components/schemas/ForensicMarkRequest'
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        position:
          type: integer
          maximum: 1000000000
          minimum: 0
          title: Order
          description: Lower numbers come first. 0 puts it last.
        is_unassigned:
          type: boolean
          title: Waiting to be placed
        type:
          type: string
          description: Pick one, or type another. Keys are made for the SM, the media
            block.
        type_scope:
          type: string
          nullable: true
          title: Scope of the type
          description: The URI of the list that the value comes from. Rarely needed.
        manufacturer:
          type: string
          title: Maker
        manufacturer_scope:
          type: string
          nullable: true
          title: Scope of the maker
          description: The URI of the list that the value comes from. Rarely needed.
        model:
          type: string
        serial:
          type: string
          nullable: true
          title: Serial number
          description: As on the label, with any leading zeros.
          maxLength: 500
        is_active:
          type: boolean
          title: In service
          description: Untick while it is in place but out of order. It stays in the
            FLM.
        resolution:
          enum:
          - 2K
          - 4K
          - ''
          - null
          type: string
          description: |-
            * `2K` - 2K
            * `4K` - 4K
          x-spec-enum-id: da5161c939e3c1f5
          nullable: true
        resolution_scope:
          type: string
          nullable: true
          title: Scope of the resolution
          description: The URI of the list that the value comes from. Rarely needed.
        install_date:
          type: string
          nullable: true
          title: Installed
        install_date_actual:
          type: boolean
          title: That date is exact
          description: Untick for an estimate.
        integrator:
          type: string
          nullable: true
          description: Who installed and maintains it.
        integrator_scope:
          type: string
          nullable: true
          title: Scope of the integrator
          description: The URI of the list that the value comes from. Rarely needed.
        vpf_finance_entity:
          type: string
          nullable: true
          title: VPF financier
          description: Who funded it through virtual print fees.
        vpf_finance_entity_scope:
          type: string
          nullable: true
          title: Scope of the VPF financier
          description: The URI of the list that the value comes from. Rarely needed.
        vpf_start_date:
          type: string
          nullable: true
          title: VPF start
        identifier:
          type: string
          description: A urn:uuid or the thumbprint of its public key. Leave it empty
            and one is made.
        known_thumbprint:
          type: string
          nullable: true
          title: Certificate thumbprint
          description: For a trusted device whose certificate you do not have.
        capability_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        legacy_fields:
          type: string
          title: Fields of older formats
          description: What an imported file said that ST 430-16 has no place for.
        facility:
          type: string
          format: uuid
          title: Cinema
          description: Follows from the suite or auditorium.
        auditorium:
          type: string
          format: uuid
          nullable: true
        suite:
          type: string
          format: uuid
          nullable: true
    PatchedFacilityRequest:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        facility_id:
          type: string
          description: The FLM's FacilityID. Leave it out and one is made. Only a
            PATCH changes it, and the old one becomes an alternate.
        alternate_ids:
          type: array
          items:
            type: string
        contacts:
          type: array
          items:
            $ref: '#/components/schemas/ContactRequest'
        addresses:
          type: array
          items:
            $ref: '#/components/schemas/AddressRequest'
        delivery_methods:
          type: array
          items:
            $ref: '#/components/schemas/DeliveryMethodRequest'
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        name:
          type: string
          description: As it stands over the door.
        name_language:
          type: string
          title: Language of the name
          description: A language tag, such as en, fr or pt-BR.
        time_zone:
          type: string
          nullable: true
          description: Keys open and close by this clock. Without it they may be hours
            out.
        circuit:
          type: string
          description: The chain that the cinema belongs to, if any.
        circuit_language:
          type: string
          title: Language of the circuit
          description: A language tag, such as en, fr or pt-BR.
        utc_offset:
          type: string
          nullable: true
          description: From a file that gave no time zone. Used only until a time
            zone is set.
        annotation:
          type: string
          nullable: true
          title: Note
          description: Shown to whoever opens the FLM.
        annotation_language:
          type: string
          title: Language of the note
          description: A language tag, such as en, fr or pt-BR.
        schema_location:
          type: string
          nullable: true
        capability_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        message_extensions:
          type: string
          description: XML elements of other systems, passed on unchanged.
        legacy_fields:
          type: string
          title: Fields of older formats
          description: What an imported file said that ST 430-16 has no place for.
    PatchedMembershipRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        role:
          enum:
          - owner
          - editor
          - viewer
          type: string
          description: |-
            * `owner` - owner
            * `editor` - editor
            * `viewer` - viewer
          x-spec-enum-id: 211fa761d71192fd
        facilities:
          type: array
          items:
            type: string
            format: uuid
          nullable: true
          description: Our IDs of the only cinemas that they reach, or null for all.
        is_active:
          type: boolean
          description: False suspends them in your organisation.
    PatchedNewBookingRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        title:
          type: string
          minLength: 1
          maxLength: 200
        cpl_ids:
          type: array
          items:
            type: string
            minLength: 1
          description: The CPLs that will be played.
        needs:
          enum:
          - all
          - any
          type: string
          x-spec-enum-id: 229b5ae2feb43094
          description: |-
            Whether a screen needs all of them, as is usual.

            * `all` - Every screen needs a KDM for each CPL
            * `any` - A KDM for any one of them will do
        immersive_audio:
          type: boolean
          description: Unless false, an audio processor needs a KDM of its own.
        window_start:
          type: string
          minLength: 1
          description: The first day, or a time, on each cinema's own clock.
          pattern: ^2[0-9]{3}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?$
        window_end:
          type: string
          minLength: 1
          description: The last day, which counts to its last second, or a time.
          pattern: ^2[0-9]{3}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?$
        suites:
          type: array
          items:
            type: string
            format: uuid
          description: Our IDs.
          maxItems: 10000
        screens:
          type: array
          items:
            $ref: '#/components/schemas/LineRequest'
          description: Lines, as for `lookups/`.
          maxItems: 10000
    PatchedOwnOrganisationRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        is_listed:
          type: boolean
          description: Whether exhibitors can pick this distributor from a list.
    PatchedSubscriptionSettingsRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        name:
          type: string
          minLength: 1
          description: By default, the list’s host.
          maxLength: 200
        url:
          type: string
          minLength: 1
          description: Of an ST 430-15 or FLM-x list.
          maxLength: 2000
        username:
          type: string
          maxLength: 500
        password:
          type: string
          nullable: true
          minLength: 1
          description: Or a token. Null removes the stored one.
          maxLength: 4000
        interval_minutes:
          type: integer
          maximum: 10080
          minimum: 2
        is_active:
          type: boolean
    PatchedSuiteRequest:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        position:
          type: integer
          maximum: 1000000000
          minimum: 0
          title: Order
          description: Lower numbers come first. 0 puts it last.
        auditorium:
          type: string
          format: uuid
    PatchedTrustPolicyRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        requires_complete_chain:
          type: boolean
          description: '`chain-incomplete` is an error for you.'
        requires_trusted_root:
          type: boolean
          description: '`root-not-trusted` is an error for you.'
    PatchedWebhookSettingsRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        url:
          type: string
          minLength: 1
          description: Where events are posted.
          maxLength: 2000
        events:
          type: array
          items:
            enum:
            - facility.updated
            - facility.removed
            - keys.changed
            - readiness.changed
            - kdm.stale
            type: string
            description: |-
              * `facility.updated` - facility.updated
              * `facility.removed` - facility.removed
              * `keys.changed` - keys.changed
              * `readiness.changed` - readiness.changed
              * `kdm.stale` - kdm.stale
            x-spec-enum-id: 354bb44fd46a4996
          description: All if none is given.
        is_active:
          type: boolean
          description: Switched on again, it catches up.
    PhysicalDelivery:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        media_type:
          type: string
          title: Medium
          description: Such as CRU drive or USB.
        detail:
          type: string
          nullable: true
          title: Instructions
          description: What the courier should know.
    PhysicalDeliveryRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        media_type:
          type: string
          title: Medium
          description: Such as CRU drive or USB.
        detail:
          type: string
          nullable: true
          title: Instructions
          description: What the courier should know.
    ProblemReport:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        distributor:
          allOf:
          - $ref: '#/components/schemas/Organisation'
          readOnly: true
        text:
          type: string
          maxLength: 2000
        sent_at:
          type: string
          format: date-time
          readOnly: true
        answer:
          type: string
          readOnly: true
        answered_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        auditorium:
          type: string
          format: uuid
          description: Our ID.
        auditorium_name:
          type: string
          readOnly: true
        facility_id:
          type: string
          readOnly: true
      required:
      - answer
      - answered_at
      - auditorium
      - auditorium_name
      - distributor
      - facility_id
      - id
      - sent_at
      - text
    ProblemReportRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 2000
        auditorium:
          type: string
          format: uuid
          description: Our ID.
      required:
      - auditorium
      - text
    PutInRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        replaces:
          type: string
          format: uuid
          description: The device in whose place it goes.
        suite:
          type: string
          format: uuid
        auditorium:
          type: string
          format: uuid
          description: For a device outside any suite.
        facility:
          type: string
          format: uuid
          description: For a device of the facility as a whole.
        goes_to:
          enum:
          - shelf
          - repair
          - retired
          type: string
          x-spec-enum-id: cefbebcecec12a85
          default: shelf
          description: |-
            Of the one that it replaces.

            * `shelf` - shelf
            * `repair` - repair
            * `retired` - retired
    Question:
      type: object
      properties:
        key:
          type: string
        text:
          type: string
        choices:
          type: array
          items:
            $ref: '#/components/schemas/Choice'
      required:
      - choices
      - key
      - text
    ReasonRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
    RecipientRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        certificate_thumbprint:
          type: string
          minLength: 1
          description: Of a leaf that the device now holds.
      required:
      - certificate_thumbprint
    ReportAnswerRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        answer:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - answer
    RepositoryAccount:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        maker:
          enum:
          - dolby
          - qube
          - gdc
          - christie
          - barco
          type: string
          description: |-
            * `dolby` - dolby
            * `qube` - qube
            * `gdc` - gdc
            * `christie` - christie
            * `barco` - barco
          x-spec-enum-id: 2af784bfedda652c
        set_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - maker
      - set_at
    RepositoryAccountRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        maker:
          enum:
          - dolby
          - qube
          - gdc
          - christie
          - barco
          type: string
          description: |-
            * `dolby` - dolby
            * `qube` - qube
            * `gdc` - gdc
            * `christie` - christie
            * `barco` - barco
          x-spec-enum-id: 2af784bfedda652c
        user:
          type: string
          writeOnly: true
          minLength: 1
          maxLength: 200
        password:
          type: string
          writeOnly: true
          minLength: 1
          maxLength: 200
      required:
      - maker
      - password
      - user
    Revision:
      type: object
      properties:
        message_id:
          type: string
          format: uuid
        rekeyed_auditoriums:
          type: array
          items:
            type: string
          description: Those whose KDMs must be made again.
        auditorium_events:
          type: array
          items:
            $ref: '#/components/schemas/AuditoriumEvent'
          description: What happened to them, and to others.
        author:
          type: string
          description: Not shown to distributors.
        reason:
          type: string
          description: Not shown to distributors.
        number:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          title: Revision
        issued_at:
          type: string
          format: date-time
          title: Issued
        source:
          enum:
          - admin
          - api
          - import
          - list
          - poll
          - feed
          - code
          type: string
          description: |-
            * `admin` - Edited in the browser
            * `api` - Edited through the API
            * `import` - Imported from an FLM
            * `list` - Imported from a list or certificates
            * `poll` - Read from the device
            * `feed` - Mirrored from a feed
            * `code` - Edited by a script
          x-spec-enum-id: dc1160550fdcd856
          title: How
        recipients_changed:
          type: boolean
      required:
      - auditorium_events
      - issued_at
      - message_id
      - number
      - recipients_changed
      - rekeyed_auditoriums
      - source
    RotationRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        overlap:
          type: boolean
          default: true
          description: The former secret signs too, for 24 hours.
    SatelliteDelivery:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        provider:
          type: string
          description: The satellite service’s name or web address.
    SatelliteDeliveryRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        provider:
          type: string
          description: The satellite service’s name or web address.
    SetUpOutcome:
      type: object
      properties:
        facility:
          $ref: '#/components/schemas/Facility'
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
      required:
      - facility
      - findings
    SetUpRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        name:
          type: string
          minLength: 1
        street:
          type: string
          minLength: 1
        city:
          type: string
          minLength: 1
        province:
          type: string
          minLength: 1
        country:
          type: string
          minLength: 1
          description: An ISO 3166 code, such as FR.
        time_zone:
          type: string
          minLength: 1
          description: Needed only where the address leaves it open.
        kdm_email:
          type: string
          format: email
          minLength: 1
        file:
          type: array
          items:
            type: string
            format: binary
          description: Certificates or makers' zips.
        unit:
          type: array
          items:
            type: string
            minLength: 1
            pattern: '^[^:]+:'
          description: 'For each unit, its serial or thumbprint, a colon and its screen:
            `400201:1`. No screen for a spare.'
      required:
      - city
      - country
      - file
      - name
      - unit
    Share:
      type: object
      properties:
        id:
          type: integer
        distributor:
          $ref: '#/components/schemas/Organisation'
        facility:
          type: string
          format: uuid
          nullable: true
          description: Null is all cinemas.
        created_at:
          type: string
          format: date-time
      required:
      - created_at
      - distributor
      - facility
      - id
    Sighting:
      type: object
      properties:
        protocol:
          type: string
        by_agent:
          type: boolean
          description: A site agent read it, and not the hub itself.
      required:
      - by_agent
      - protocol
    Span:
      type: object
      properties:
        not_before:
          type: string
          format: date-time
          description: In UTC.
        not_after:
          type: string
          format: date-time
          description: In UTC.
        not_before_local:
          type: string
          format: date-time
          description: The same moment, with the cinema's offset.
        not_after_local:
          type: string
          format: date-time
      required:
      - not_after
      - not_after_local
      - not_before
      - not_before_local
    Subscription:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: The system that the cinemas come from.
          maxLength: 200
        url:
          type: string
          description: Without its query, which may hold a key.
        interval_minutes:
          type: integer
          maximum: 10080
          minimum: 2
          title: Minutes between checks
        is_active:
          type: boolean
          title: Check automatically
        has_credentials:
          type: boolean
        last_run:
          allOf:
          - $ref: '#/components/schemas/SubscriptionRun'
          nullable: true
      required:
      - has_credentials
      - id
      - last_run
      - name
      - url
    SubscriptionRun:
      type: object
      properties:
        started_at:
          type: string
          format: date-time
        result:
          type: string
          description: running, done, problems, failed or interrupted.
        counts:
          type: object
          additionalProperties:
            type: integer
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
      required:
      - counts
      - findings
      - result
      - started_at
    SubscriptionSettingsRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        name:
          type: string
          minLength: 1
          description: By default, the list’s host.
          maxLength: 200
        url:
          type: string
          minLength: 1
          description: Of an ST 430-15 or FLM-x list.
          maxLength: 2000
        username:
          type: string
          maxLength: 500
        password:
          type: string
          nullable: true
          minLength: 1
          description: Or a token. Null removes the stored one.
          maxLength: 4000
        interval_minutes:
          type: integer
          maximum: 10080
          minimum: 2
        is_active:
          type: boolean
      required:
      - url
    Suggestion:
      type: object
      properties:
        id:
          type: string
          format: uuid
          description: Of the auditorium, for `means`.
        facility_name:
          type: string
        city:
          type: string
        auditorium:
          type: string
      required:
      - auditorium
      - city
      - facility_name
      - id
    Suite:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        facility:
          type: string
          format: uuid
          readOnly: true
        facility_id:
          type: string
          readOnly: true
        position:
          type: integer
          maximum: 1000000000
          minimum: 0
          title: Order
          description: Lower numbers come first. 0 puts it last.
        retired_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Retired
        auditorium:
          type: string
          format: uuid
      required:
      - auditorium
      - facility
      - facility_id
      - id
      - retired_at
    SuiteRequest:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        position:
          type: integer
          maximum: 1000000000
          minimum: 0
          title: Order
          description: Lower numbers come first. 0 puts it last.
        auditorium:
          type: string
          format: uuid
      required:
      - auditorium
    TakeOutRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        reason:
          type: string
          writeOnly: true
          description: Why, for the history.
          maxLength: 2000
        goes_to:
          enum:
          - shelf
          - repair
          - retired
          type: string
          description: |-
            * `shelf` - shelf
            * `repair` - repair
            * `retired` - retired
          x-spec-enum-id: cefbebcecec12a85
        facility:
          type: string
          format: uuid
          description: Whose shelf, if not its own facility's.
      required:
      - goes_to
    Tally:
      type: object
      properties:
        covered:
          type: integer
        in_doubt:
          type: integer
          description: Covered but in doubt, and not counted as covered.
        short:
          type: integer
        stale:
          type: integer
        missing:
          type: integer
        not_ready:
          type: integer
      required:
      - covered
      - in_doubt
      - missing
      - not_ready
      - short
      - stale
    Target:
      type: object
      description: Renders as DRF would, for fields whose sources are attributes and
        that need no context.
      properties:
        facility:
          type: string
          format: uuid
        facility_id:
          type: string
        facility_name:
          type: string
        organisation:
          $ref: '#/components/schemas/Organisation'
        time_zone:
          type: string
          nullable: true
        auditorium:
          type: string
        suite:
          type: string
          format: uuid
          nullable: true
          description: Null only where you ask for what is not ready.
        ready:
          type: boolean
          description: False only if `state` is not_ready.
        state:
          enum:
          - not_ready
          - in_doubt
          - ready
          type: string
          x-spec-enum-id: bec9820428590acd
          description: |-
            In doubt: the key may be another unit's.

            * `not_ready` - Not ready
            * `in_doubt` - In doubt
            * `ready` - Ready
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        confirmed_at:
          type: string
          format: date-time
          nullable: true
          description: When the device itself last showed this key.
        confirmed_by:
          allOf:
          - $ref: '#/components/schemas/Sighting'
          nullable: true
          description: How it was read.
        mirror:
          allOf:
          - $ref: '#/components/schemas/Mirror'
          nullable: true
          description: Null unless the cinema is copied from another feed.
        window:
          allOf:
          - $ref: '#/components/schemas/Span'
          nullable: true
          description: Null unless you asked for one and the zone is known.
        closures:
          type: array
          items:
            $ref: '#/components/schemas/ClosedDays'
          description: Those that touch the window, or else that are not over.
        kdm_emails:
          type: array
          items:
            type: string
        delivery_methods:
          type: array
          items:
            $ref: '#/components/schemas/DeliveryMethod'
          readOnly: true
          description: The cinema's, for keys and for films, as in its FLM.
        recipient:
          allOf:
          - $ref: '#/components/schemas/Member'
          nullable: true
        trusted_devices:
          type: array
          items:
            $ref: '#/components/schemas/Member'
        audio_recipients:
          type: array
          items:
            $ref: '#/components/schemas/Member'
          description: Trusted devices that need a KDM of their own.
      required:
      - audio_recipients
      - auditorium
      - closures
      - confirmed_at
      - confirmed_by
      - delivery_methods
      - facility
      - facility_id
      - facility_name
      - findings
      - kdm_emails
      - mirror
      - organisation
      - ready
      - recipient
      - state
      - suite
      - time_zone
      - trusted_devices
      - window
    Transfer:
      type: object
      properties:
        id:
          type: string
          format: uuid
        facility:
          type: string
          format: uuid
        facility_id:
          type: string
        facility_name:
          type: string
        seller:
          $ref: '#/components/schemas/Organisation'
        buyer:
          $ref: '#/components/schemas/Organisation'
        status:
          type: string
          description: offered, accepted, declined or withdrawn.
        offered_at:
          type: string
          format: date-time
        ended_at:
          type: string
          format: date-time
          nullable: true
      required:
      - buyer
      - ended_at
      - facility
      - facility_id
      - facility_name
      - id
      - offered_at
      - seller
      - status
    TransferOfferRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        facility:
          type: string
          format: uuid
        buyer:
          type: string
          minLength: 1
          description: The exhibitor's short name.
          maxLength: 100
      required:
      - buyer
      - facility
    TrustPolicy:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        requires_complete_chain:
          type: boolean
          description: '`chain-incomplete` is an error for you.'
        requires_trusted_root:
          type: boolean
          description: '`root-not-trusted` is an error for you.'
      required:
      - requires_complete_chain
      - requires_trusted_root
    TrustedRoot:
      type: object
      properties:
        id:
          type: string
          format: uuid
        subject:
          type: string
        certificate_thumbprint:
          type: string
        public_key_thumbprint:
          type: string
        note:
          type: string
        added_at:
          type: string
          format: date-time
      required:
      - added_at
      - certificate_thumbprint
      - id
      - note
      - public_key_thumbprint
      - subject
    UnitEvent:
      type: object
      properties:
        at:
          type: string
          format: date-time
        event:
          type: string
          description: filed, certificate, service, shelf, repair or retired.
        description:
          type: string
        place:
          type: string
        author:
          type: string
        reason:
          type: string
      required:
      - at
      - author
      - description
      - event
      - place
      - reason
    UnitHistory:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/UnitEvent'
      required:
      - results
    UploadRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        file:
          type: string
          format: binary
        reason:
          type: string
          default: ''
          description: Why, for the history.
          maxLength: 2000
      required:
      - file
    Watermark:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        manufacturer:
          type: string
          title: Maker
          description: Whose forensic marking the device applies.
        manufacturer_scope:
          type: string
          nullable: true
          title: Scope of the maker
          description: The URI of the list that the value comes from. Rarely needed.
        kind:
          enum:
          - Picture
          - Audio
          - ''
          - null
          type: string
          description: |-
            * `Picture` - Picture
            * `Audio` - Sound
          x-spec-enum-id: 091b06f8cd1bf56a
          nullable: true
          title: Marks
        kind_scope:
          type: string
          nullable: true
          title: Scope of the kind
          description: The URI of the list that the value comes from. Rarely needed.
        model:
          type: string
          nullable: true
        version:
          type: string
          nullable: true
    WatermarkRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        manufacturer:
          type: string
          title: Maker
          description: Whose forensic marking the device applies.
        manufacturer_scope:
          type: string
          nullable: true
          title: Scope of the maker
          description: The URI of the list that the value comes from. Rarely needed.
        kind:
          enum:
          - Picture
          - Audio
          - ''
          - null
          type: string
          description: |-
            * `Picture` - Picture
            * `Audio` - Sound
          x-spec-enum-id: 091b06f8cd1bf56a
          nullable: true
          title: Marks
        kind_scope:
          type: string
          nullable: true
          title: Scope of the kind
          description: The URI of the list that the value comes from. Rarely needed.
        model:
          type: string
          nullable: true
        version:
          type: string
          nullable: true
    Webhook:
      type: object
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          readOnly: true
          description: Without its query, for a token that only reads.
        events:
          type: array
          items:
            enum:
            - facility.updated
            - facility.removed
            - keys.changed
            - readiness.changed
            - kdm.stale
            type: string
            description: |-
              * `facility.updated` - facility.updated
              * `facility.removed` - facility.removed
              * `keys.changed` - keys.changed
              * `readiness.changed` - readiness.changed
              * `kdm.stale` - kdm.stale
            x-spec-enum-id: 354bb44fd46a4996
        is_active:
          type: boolean
        stopped_because:
          type: string
          nullable: true
          readOnly: true
          description: gone or failing, if the hub switched it off.
        failing_since:
          type: string
          format: date-time
          nullable: true
        created_at:
          type: string
          format: date-time
      required:
      - created_at
      - events
      - failing_since
      - id
      - is_active
      - stopped_because
      - url
    WebhookDelivery:
      type: object
      properties:
        id:
          type: string
          format: uuid
          description: Its `webhook-id`.
        type:
          type: string
        created_at:
          type: string
          format: date-time
        state:
          enum:
          - waiting
          - delivered
          - failed
          type: string
          description: |-
            * `waiting` - waiting
            * `delivered` - delivered
            * `failed` - failed
          x-spec-enum-id: abcfbcb5208f554b
        due_at:
          type: string
          format: date-time
          nullable: true
          description: The earliest time of the next attempt.
        attempts:
          type: array
          items:
            $ref: '#/components/schemas/Attempt'
        body:
          type: object
          additionalProperties: {}
          readOnly: true
      required:
      - attempts
      - body
      - created_at
      - due_at
      - id
      - state
      - type
    WebhookSettingsRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
      properties:
        url:
          type: string
          minLength: 1
          description: Where events are posted.
          maxLength: 2000
        events:
          type: array
          items:
            enum:
            - facility.updated
            - facility.removed
            - keys.changed
            - readiness.changed
            - kdm.stale
            type: string
            description: |-
              * `facility.updated` - facility.updated
              * `facility.removed` - facility.removed
              * `keys.changed` - keys.changed
              * `readiness.changed` - readiness.changed
              * `kdm.stale` - kdm.stale
            x-spec-enum-id: 354bb44fd46a4996
          description: All if none is given.
        is_active:
          type: boolean
          description: Switched on again, it catches up.
      required:
      - url
    Error:
      type: object
      description: Either `detail`, or sentences for each field at fault.
      properties:
        detail:
          oneOf:
          - type: string
          - type: array
            items:
              type: string
        findings:
          type: array
          items:
            oneOf:
            - $ref: '#/components/schemas/Finding'
            - type: string
      additionalProperties:
        type: array
        items:
          type: string
  securitySchemes:
    token:
      type: http
      scheme: bearer
  responses:
    Error400:
      description: The request is malformed.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            contacts[1].email:
            - This is not an e-mail address.
    Error401:
      description: The token is missing, unknown, expired or revoked.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: This token has expired.
    Error403:
      description: The token lacks the right, or the facility is mirrored.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: This token can only read.
    Error404:
      description: There is no such thing, or you may not see it.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: Not found.
    Error429:
      description: The token is over its rate limit.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: Request was throttled.
      headers:
        Retry-After:
          description: Seconds.
          schema:
            type: integer
    Error503:
      description: The database is down, or was locked for too long.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: Try again in a minute.
      headers:
        Retry-After:
          description: Seconds.
          schema:
            type: integer
    Error409:
      description: Another write came between.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: Somebody else has just added the same.
    Error415:
      description: The body is of another media type.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: Unsupported media type.
    Error413:
      description: The body is far too large.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: This request is far too large.
    Error507:
      description: The hub's disk is full. Nothing is half saved.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: The disk is full.
    Error412:
      description: If-Match is not the present ETag.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: This has changed since you read it.
