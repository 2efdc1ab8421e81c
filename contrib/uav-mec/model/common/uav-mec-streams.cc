// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-streams.h"

#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"

namespace ns3::uavmec
{

int64_t
AssignErrorStreams(const Ptr<Object>& device, int64_t stream)
{
    PointerValue model;
    device->GetAttribute("ReceiveErrorModel", model);
    const Ptr<Object> object = model.GetObject();
    int64_t used = 0;
    for (TypeId type = object ? object->GetInstanceTypeId() : Object::GetTypeId();
         type != Object::GetTypeId();
         type = type.GetParent())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const auto attribute = type.GetAttribute(i);
            PointerValue value;
            if (attribute.accessor->HasGetter() &&
                attribute.accessor->Get(PeekPointer(object), value) &&
                value.Get<RandomVariableStream>())
            {
                value.Get<RandomVariableStream>()->SetStream(stream + used++);
            }
        }
    }
    return used;
}

} // namespace ns3::uavmec
