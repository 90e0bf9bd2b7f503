openapi: 3.0.3
info:
  title: flmhub
  version: '1'
  description: Cinemas, their screens and their certificates. To make KDMs, start
    from `kdm-targets` and follow `changes`. Press Authorize and paste a token to
    try any route.
paths:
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
        description: A KDM for the suite will play.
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
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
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
        description: A KDM for the suite will play.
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
      description: The chain of the device's certificate, leaf first.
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
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
    put:
      operationId: devices_omb_update
      description: Poll the device at this address from now on.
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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

        The ETags are the device's.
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        description: A KDM for the suite will play.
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
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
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
          type: string
          x-spec-enum-id: ffc724c71778018f
          default: st430-16
          minLength: 1
        description: |-
          * `st430-16` - st430-16
          * `st430-7` - st430-7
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
        description: A KDM for the suite will play.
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
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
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
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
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
        description: A KDM for the suite will play.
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
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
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
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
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
        description: A KDM for the suite will play.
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
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
          type: string
          x-spec-enum-id: ffc724c71778018f
          default: st430-16
          minLength: 1
        description: |-
          * `st430-16` - st430-16
          * `st430-7` - st430-7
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
          description: ''
        '304':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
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
                      author: token “TMS” (flm_3fa85f…)
                      reason: Media block swap
                    next: null
                  summary: A media block was swapped
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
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
                    author: token “TMS” (flm_3fa85f…)
                    reason: Media block swap
                  summary: A media block was swapped
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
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
          type: string
          x-spec-enum-id: ffc724c71778018f
          default: st430-16
          minLength: 1
        description: |-
          * `st430-16` - st430-16
          * `st430-7` - st430-7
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
          description: ''
        '304':
          description: No response body
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
  /api/v1/imports/:
    post:
      operationId: imports_create
      description: Import a file or a zip of them. 400 if any was refused, 409 if
        any needs `force`; the others go in.
      parameters:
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
        '415':
          $ref: '#/components/responses/Error415'
        '413':
          $ref: '#/components/responses/Error413'
        '507':
          $ref: '#/components/responses/Error507'
  /api/v1/kdm-checks/:
    post:
      operationId: kdm_checks_create
      description: Which screen a KDM is for, and whether it fits. A zip gives a list.
        Nothing is decrypted or kept.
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        description: A KDM for the suite will play.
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
                      time_zone: Europe/Berlin
                      auditorium: '1'
                      suite: 01936f2e-7c41-7b22-9a10-0c7d3e5f8a91
                      ready: true
                      findings: []
                      window:
                        not_before: '2027-03-25T23:00:00+00:00'
                        not_after: '2027-04-01T21:59:59+00:00'
                        not_before_local: '2027-03-26T00:00:00+01:00'
                        not_after_local: '2027-04-01T23:59:59+02:00'
                      kdm_emails:
                      - keys@example.com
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
                    next: null
                  summary: A screen that is ready for a week's booking
          description: ''
        '400':
          $ref: '#/components/responses/Error400'
        '401':
          $ref: '#/components/responses/Error401'
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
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
        description: A KDM for the suite will play.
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
        name: thumbprint
        schema:
          type: string
          minLength: 1
        description: Of a device's certificate, or of its key.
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
        '404':
          $ref: '#/components/responses/Error404'
        '429':
          $ref: '#/components/responses/Error429'
        '503':
          $ref: '#/components/responses/Error503'
        '403':
          $ref: '#/components/responses/Error403'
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
components:
  schemas:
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
      - id
      - retired_at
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
          description: The leaf.
        chain_pem:
          type: string
          description: Leaf first, root last.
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
      - facility
      - facility_id
      - flm
      - kind
      - modified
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
          nullable: true
          readOnly: true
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
          description: Untick while it is away for repair. It stays in the FLM.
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
          description: Untick while it is away for repair. It stays in the FLM.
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
    Facility:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        facility_id:
          type: string
          description: The FLM's FacilityID. It never changes. Leave it out and one
            is made.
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
      required:
      - archived_at
      - id
      - is_mirrored
    FacilityRequest:
      type: object
      description: A row with an ID of its own. Save it inside `changing`.
      properties:
        facility_id:
          type: string
          description: The FLM's FacilityID. It never changes. Leave it out and one
            is made.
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
          description: The leaf.
        chain_pem:
          type: string
          description: Leaf first, root last.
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
      required:
      - file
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
      - device
      - device_list
      - facility_id
      - facility_name
      - file
      - findings
      - match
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
          description: A KDM, or a zip of them.
      required:
      - file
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
          description: The leaf.
        chain_pem:
          type: string
          description: Leaf first, root last.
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
          description: The ST 430-17 port, from the media block’s own settings.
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
      required:
      - failing_since
      - findings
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
    OmbRequest:
      type: object
      description: 'Refuses what DRF would pass over: a name that it does not know,
        and one that is given twice.'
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
          description: The ST 430-17 port, from the media block’s own settings.
        interval_minutes:
          type: integer
          maximum: 10080
          minimum: 1
          title: Minutes between polls
      required:
      - host
      - port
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
      required:
      - differences
      - facility_id
      - file
      - findings
      - id
      - name
      - revision
      - status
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
          description: Untick while it is away for repair. It stays in the FLM.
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
          description: The FLM's FacilityID. It never changes. Leave it out and one
            is made.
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
      - issued_at
      - message_id
      - number
      - recipients_changed
      - rekeyed_auditoriums
      - source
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
    Target:
      type: object
      properties:
        facility:
          type: string
          format: uuid
        facility_id:
          type: string
        facility_name:
          type: string
        time_zone:
          type: string
          nullable: true
        auditorium:
          type: string
        suite:
          type: string
          format: uuid
        ready:
          type: boolean
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        window:
          allOf:
          - $ref: '#/components/schemas/Span'
          nullable: true
          description: Null unless you asked for one and the zone is known.
        kdm_emails:
          type: array
          items:
            type: string
        recipient:
          allOf:
          - $ref: '#/components/schemas/Member'
          nullable: true
        trusted_devices:
          type: array
          items:
            $ref: '#/components/schemas/Member'
      required:
      - auditorium
      - facility
      - facility_id
      - facility_name
      - findings
      - kdm_emails
      - ready
      - recipient
      - suite
      - time_zone
      - trusted_devices
      - window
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
    Error403:
      description: The token can only read, or the facility is mirrored.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            detail: This token can only read.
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
